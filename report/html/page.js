/* The report's filters, and the panel that opens below a band. Names go into the page as text;
 * only the pictures, which report/draw/ has escaped, go in as markup. */
"use strict";

const FAULT_NUMBERS = ["first", "last", "tier", "portCount", "inPaper", "history"];
const FAULT_STRINGS = ["fp", "model", "faultClass", "ports", "victim", "aggressor", "range",
                       "ohms", "experiment", "good", "faulty", "plot"];

const byId = (id) => document.getElementById(id);
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const { lanes: storedLanes, strings } = JSON.parse(byId("details").textContent);

function readFault(values) {
    const fault = {};
    FAULT_NUMBERS.forEach((name, i) => (fault[name] = values[i]));
    FAULT_STRINGS.forEach((name, i) => (fault[name] = strings[values[FAULT_NUMBERS.length + i]]));
    return fault;
}

const lanes = storedLanes.map(([faults, about, drawing]) => ({
    faults: faults.map(readFault),
    about: strings[about],
    drawing: strings[drawing],
}));

function element(tag, className, ...children) {
    const node = document.createElement(tag);
    node.className = className;
    node.append(...children);
    return node;
}

function picture(className, lines) {
    const node = element("div", className);
    node.innerHTML = lines.split(" ").map((index) => strings[index]).join("");
    return node;
}

/* Filters */

/* "OC3, rBCC*": as on the command line, SC2 includes SC2.1. */
function isListed(list, name) {
    const lower = name.toLowerCase();
    const items = list.toLowerCase().split(/[\s,]+/).filter(Boolean);
    return items.length === 0 || list.trim().toLowerCase() === lower ||
        items.some((item) => item.endsWith("*") ? lower.startsWith(item.slice(0, -1))
                                                : lower === item || lower.startsWith(item + "."));
}

function readFilter() {
    return {
        defects: byId("filter-defect").value,
        model: byId("filter-model").value,
        ports: Number(byId("filter-ports").value),
        corner: byId("filter-corner")?.value,
        multiPortOnly: byId("filter-only").checked,
    };
}

/* The lane's faults that touch a band and pass the filter. Those without a range are at -1. */
function faultsOf(band, filter) {
    const { first = -1, last = -1 } = band.dataset;
    if (filter.multiPortOnly && !band.classList.contains("only")) {
        return [];
    }
    return lanes[band.closest(".row").dataset.lane].faults.filter((fault) =>
        fault.first <= Number(last) && fault.last >= Number(first) &&
        (!filter.model || fault.model === filter.model) &&
        (!filter.ports || fault.portCount === filter.ports));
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

/* Returns whether any of the band's faults pass. */
function filterBand(band, filter) {
    const faults = faultsOf(band, filter);
    const isGhost = Boolean(filter.model || filter.ports) || faults.length === 0;
    all(".piece", band).forEach((piece) => piece.remove());
    if (band.classList.contains("band")) {
        band.classList.toggle("ghost", isGhost);
        const simplestOnTop = isGhost ? faults.sort((a, b) => b.tier - a.tier) : [];
        simplestOnTop.forEach((fault) => band.append(pieceOf(band, fault)));
    }
    return faults.length > 0;
}

/* A row that is unfinished or unresolved may have any fault, so only its name can hide it. */
function applyFilter() {
    const filter = readFilter();
    const picksFaults = Boolean(filter.model || filter.ports || filter.multiPortOnly);
    closeDetail();
    all("[data-defect]").forEach((node) => {
        const { defect, corner } = node.dataset;
        node.hidden = !isListed(filter.defects, defect) ||
            (filter.corner !== undefined && corner !== undefined && corner !== filter.corner);
    });
    const rows = all("#map [data-lane]");
    rows.filter((row) => !row.hidden).forEach((row) => {
        const passing = all("a", row).filter((band) => filterBand(band, filter));
        row.hidden = picksFaults && passing.length === 0 &&
            !row.querySelector(".unfinished, .unresolved");
    });
    all("#map .chart").forEach((chart) => {
        chart.hidden = !chart.querySelector("[data-lane]:not([hidden])");
    });
    const total = new Set(rows.map((row) => row.dataset.defect)).size;
    byId("shown").value = `${rows.filter((row) => !row.hidden).length} of ${total} defects`;
    byId("filters").classList.toggle(
        "active", picksFaults || filter.defects !== "" || filter.corner !== undefined);
}

/* The panel below a band */

const COLUMNS = [
    ["primitive", (f) => [element("i", `swatch t${f.tier}`), element("code", "", f.fp)]],
    ["model", (f) => [f.model + (f.inPaper ? "" : " †")]],
    ["class", (f) => [f.faultClass]],
    ["resistance", (f) => [f.range + (f.history ? " ‡" : "")]],
    ["ports", (f) => [f.ports]],
    ["victim", (f) => [f.victim]],
    ["aggressor", (f) => [f.aggressor]],
];

function shellWord(text) {
    return /^[\w.+-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

function witnessOf(fault, row) {
    if (fault.experiment === undefined) {
        return [];
    }
    const facts = [["Experiment", fault.experiment], ["Good cells", fault.good],
                   ["With the defect", fault.faulty]];
    const corner = byId("filter-corner") ? ` --corner ${shellWord(row.dataset.corner)}` : "";
    const command = `spotfp explain DIR --defect ${shellWord(row.dataset.defect)}${corner}` +
        ` --ohms ${fault.ohms} --fp ${shellWord(fault.fp)}`;
    return [
        element("h3", "", element("code", "", fault.fp), ` ${fault.model}`),
        element("dl", "", ...facts.flatMap(([name, value]) =>
            [element("dt", "", name), element("dd", "", value)])),
        fault.plot ? picture("waves", fault.plot)
                   : element("p", "", "The catalog has no waveforms of this primitive."),
        element("p", "", "For the exact voltages: ", element("code", "", command)),
    ];
}

function tableOf(faults, onChoice) {
    const body = element("tbody", "");
    for (const fault of faults) {
        const line = element("tr", "", ...COLUMNS.map(([, of]) => element("td", "", ...of(fault))));
        line.tabIndex = 0;
        line.onclick = () => {
            all("[aria-current]", body).forEach((other) => other.removeAttribute("aria-current"));
            line.setAttribute("aria-current", "true");
            onChoice(fault);
        };
        line.onkeydown = (event) => event.key === "Enter" && line.click();
        body.append(line);
    }
    const head = element("tr", "", ...COLUMNS.map(([name]) => element("th", "", name)));
    return element("div", "scroll", element("table", "", element("thead", "", head), body));
}

function closeDetail() {
    document.querySelector(".detail")?.remove();
    all(".chosen, .opened").forEach((node) => node.classList.remove("chosen", "opened"));
}

/* The simplest faults come first, and of those the ones that fill most of the band. */
function sortForBand(faults, band) {
    const width = (fault) => Math.min(fault.last, Number(band.dataset.last ?? -1)) -
        Math.max(fault.first, Number(band.dataset.first ?? -1));
    const cells = (fault) => parseInt(fault.faultClass.split("PF")[1], 10);
    return faults.sort((a, b) => a.portCount - b.portCount || cells(a) - cells(b) ||
                                 width(b) - width(a) || b.inPaper - a.inPaper);
}

function openDetail(band) {
    const row = band.closest(".row");
    const lane = lanes[row.dataset.lane];
    const passing = faultsOf(band, readFilter());
    const faults = sortForBand(passing.length > 0 ? passing : faultsOf(band, {}), band);
    const witness = element("div", "witness");
    const table = tableOf(faults, (fault) => {
        witness.replaceChildren(...witnessOf(fault, row));
        witness.hidden = witness.childElementCount === 0;
    });
    const close = element("button", "close", "Close");
    close.onclick = closeDetail;
    const remarks = [
        lane.about,
        band.classList.contains("only") && "No single port shows it in this range.",
        faults.some((fault) => !fault.inPaper) && "† Not in the paper’s tables.",
        faults.some((fault) => fault.history) && "‡ Depends on what a floating node last held.",
    ];
    const title = `${row.querySelector("b").textContent}, ${band.dataset.range ?? "no range given"}`;
    const detail = element("div", "detail", close, element("h3", "", title),
        element("p", "", remarks.filter(Boolean).join(" ")),
        element("div", "beside", table, lane.drawing ? picture("circuit", lane.drawing) : ""),
        witness);
    closeDetail();
    band.classList.add("chosen");
    row.classList.add("opened");
    row.after(detail);
    table.querySelector("tbody tr").click();
    detail.scrollIntoView({ block: "nearest" });
}

/* A link may lead to a band that the filters hide. */
function goToBand(hash) {
    const band = hash.startsWith("#band-") && byId(hash.slice(1));
    if (!band) {
        return;
    }
    const row = band.closest(".row");
    if (row.hidden) {
        byId("filters").reset();
        all("#filter-corner").forEach((select) => (select.value = row.dataset.corner));
        applyFilter();
    }
    openDetail(band);
}

document.addEventListener("click", (event) => {
    const link = event.target.closest("a[href^='#band-']");
    if (link) {
        event.preventDefault();
        if (link.classList.contains("chosen")) {
            closeDetail();
        } else {
            history.replaceState(null, "", link.hash);
            goToBand(link.hash);
        }
    }
});
document.addEventListener("keydown", (event) => event.key === "Escape" && closeDetail());
window.addEventListener("beforeprint", () => {
    const folded = all("#paper details:not([open]), #conditions details:not([open])");
    folded.forEach((part) => (part.open = true));
    window.addEventListener("afterprint", () => folded.forEach((part) => (part.open = false)),
                            { once: true });
});
window.addEventListener("hashchange", () => goToBand(location.hash));
byId("filters").addEventListener("input", applyFilter);
byId("filters").addEventListener("submit", (event) => event.preventDefault());
byId("filters").hidden = false;
applyFilter();
goToBand(location.hash);
