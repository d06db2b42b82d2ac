/* The filters. They pick lanes, each a defect at a corner. Whatever has a data-defect, data-corner
 * or data-model then shows only if it belongs to one of those. */

/* "OC3, rBCC*": as on the command line, SC2 includes SC2.1. */
function isListed(list, name) {
    const lower = name.toLowerCase();
    const items = list.toLowerCase().split(/[\s,]+/).filter(Boolean);
    return items.length === 0 || list.trim().toLowerCase() === lower ||
        items.some((item) => item.endsWith("*") ? lower.startsWith(item.slice(0, -1))
                                                : lower === item || lower.startsWith(item + "."));
}

const picksFaults = (filter) => Boolean(filter.model || filter.ports || filter.only);
const picksDefects = (filter) => picksFaults(filter) || Boolean(filter.defect);
const isCorner = (filter, name) => !filter.corner || filter.corner === (name || "(unnamed)");
const BANDS = "a[href^='#band-']";

/* The lane's faults that touch a band and pass the filter. Those without a range are at -1. */
function faultsOf(band, filter) {
    const [first, last] = [band.dataset.first, band.dataset.last].map((end) => Number(end ?? -1));
    if (filter.only && !band.classList.contains("only")) {
        return [];
    }
    return laneOf(band).faults.filter((fault) =>
        fault.first <= last && fault.last >= first &&
        (!filter.model || fault.model === filter.model) &&
        (!filter.ports || fault.portCount === Number(filter.ports)));
}

function pieceOf(band, fault) {
    const first = Number(band.dataset.first);
    const points = Number(band.dataset.last) + 1 - first;
    const percent = (point) => (100 * Math.min(points, Math.max(0, point - first))) / points;
    const piece = element("i", `piece t${fault.tier}`);
    piece.style.left = `min(${percent(fault.first)}%, 100% - 4px)`;
    piece.style.width = `${percent(fault.last + 1) - percent(fault.first)}%`;
    return piece;
}

/* Under a filter a band turns grey, with the faults that pass drawn inside it. */
function filterBand(band, filter) {
    const faults = picksFaults(filter) ? faultsOf(band, filter) : null;
    const isGhost = Boolean(filter.model || filter.ports) || faults?.length === 0;
    if (band.classList.contains("ghost")) {
        all(".piece", band).forEach((piece) => piece.remove());
    }
    band.classList.toggle("ghost", isGhost);
    const simplestOnTop = isGhost ? faults.sort((a, b) => b.tier - a.tier) : [];
    const distinct = new Map(simplestOnTop.map((f) => [`${f.first} ${f.last} ${f.tier}`, f]));
    distinct.forEach((fault) => band.append(pieceOf(band, fault)));
}

/* A lane that is unfinished or unresolved may have any fault, so only its names can hide it. */
function passes(lane, filter) {
    return isListed(filter.defect, lane.defect) && isCorner(filter, lane.corner) &&
        (!picksFaults(filter) || lane.row.querySelector(".unfinished, .unresolved") !== null ||
         all(BANDS, lane.row).some((band) => faultsOf(band, filter).length > 0));
}

/* The corners at which each defect passes. The paper knows SC2.1 as SC2. */
function cornersByDefect(passing) {
    const found = new Map();
    for (const { defect, corner } of passing) {
        for (const name of [defect, defect.split(".")[0]]) {
            found.set(name, (found.get(name) ?? new Set()).add(corner));
        }
    }
    return found;
}

function belongs(node, filter, found) {
    const { defect, corner, model, claim } = node.dataset;
    if ((corner !== undefined && !isCorner(filter, corner)) ||
        (model !== undefined && filter.model && model !== filter.model)) {
        return false;
    }
    if (defect === undefined || !(picksDefects(filter) || filter.corner)) {
        return true;
    }
    /* A claim of the model matters most where no lane has that model. */
    if (claim !== undefined && model === filter.model && isListed(filter.defect, defect)) {
        return true;
    }
    return found.has(defect) && (corner === undefined || found.get(defect).has(corner));
}

/* Leaves one row of each defect showing, and at most so many. Returns how many there were. */
function keepFirsts(rows, most, favourite) {
    const kept = new Map(favourite ? [[favourite.dataset.defect, favourite]] : []);
    for (const row of rows.filter((each) => !each.hidden)) {
        if (!kept.has(row.dataset.defect)) {
            kept.set(row.dataset.defect, row);
        }
        row.hidden = kept.get(row.dataset.defect) !== row || kept.size > most;
    }
    return kept.size;
}

/* As spot_coverage_percent_text: 0% and 100% only if that is exact. */
function percentText(weight, total) {
    if (!(total > 0)) {
        return "-";
    }
    const percent = weight < total ? Math.min((100 * weight) / total, 99.9) : 100;
    return weight > 0 && percent < 0.1 ? "<0.1%" : `${percent.toFixed(1)}%`;
}

/* A row of shares, from the parts that spot_page_add_part gave it. A test's parts are of lanes,
 * and a stress's of whole defects. */
const wholeTexts = new Map();
function tally(row, isWhole, passing, found) {
    const cells = [...row.cells].slice(-5);
    if (!wholeTexts.has(row)) {
        wholeTexts.set(row, cells.map((cell) => cell.textContent));
    }
    let texts = wholeTexts.get(row);
    if (!isWhole) {
        const isStress = row.closest("#stress") !== null;
        const parts = row.dataset.parts.split(" ").filter(Boolean)
            .map((part) => part.split(",").map(Number))
            .filter(([lane]) => isStress ? found.has(lanes[lane].defect) : passing.has(lanes[lane]));
        const sums = [1, 2, 3, 4, 5, 6].map((i) => parts.reduce((sum, part) => sum + part[i], 0));
        const total = sums[0] + sums[1] + sums[2] + sums[3];
        const defects = (i) => new Set(parts.filter((p) => p[i]).map((p) => lanes[p[0]].defect)).size;
        const losses = new Set(sums.slice(4).map((loss) => `${Number((100 * loss).toPrecision(3))}%`));
        texts = [...sums.slice(0, 4).map((weight) => percentText(weight, total)),
                 isStress ? [...losses].join(" to ") : `${defects(5)} of ${defects(6)}`];
    }
    cells.forEach((cell, i) => (cell.textContent = texts[i]));
}

/* `opened` is the lane that the map should show of its defect, if any. Returns the lanes that pass. */
function applyFilter(filter, opened) {
    const passing = new Set(lanes.filter((lane) => passes(lane, filter)));
    const found = cornersByDefect(passing);
    const isActive = picksDefects(filter) || Boolean(filter.corner);
    for (const node of all("[data-defect], [data-corner], [data-model]")) {
        node.hidden = !belongs(node, filter, found);
    }
    for (const row of all("[data-list]")) {
        const isAskedFor = row.dataset.model === filter.model && !filter.defect;
        row.hidden ||= picksDefects(filter) && !isAskedFor &&
            !row.querySelector("[data-defect]:not([hidden])");
    }
    const rows = all("#map [data-lane]");
    const shown = keepFirsts(rows, Infinity, passing.has(opened) ? opened.row : null);
    all("[data-most]").forEach((table) => keepFirsts(all("tbody tr", table), table.dataset.most));
    all("a.band").forEach((band) => filterBand(band, filter));
    all("[data-parts]").forEach((row) => tally(row, !isActive, passing, found));
    for (const part of all(".chart, .scroll")) {
        const first = ":scope > :not(.axis, table, [hidden]), tbody tr:not([hidden])";
        part.classList.toggle("empty", isActive && !part.querySelector(first));
    }
    byId("shown").value = `${shown} of ${new Set(lanes.map((lane) => lane.defect)).size} defects`;
    document.body.classList.toggle("filtering", isActive);
    return passing;
}
