/* The panel that opens below a band. */

const COLUMNS = [
    ["resistance", (f) => [f.range]],
    ["model", (f) => [element("i", `swatch t${f.tier}`),
                      (f.essential ? f.plainModel : f.model) + (f.inPaper ? "" : " †")]],
    ["primitive", (f) => [element("code", "", f.fp)]],
    ["ports", (f) => [f.ports]],
    ["what happens", (f) => [f.sentence + (f.essential ? "" : " (implied)")]],
];

function shellWord(text) {
    return /^[\w.+-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

function witnessOf(fault, row) {
    if (fault.experiment === undefined) {
        return [];
    }
    const cells = `victim ${fault.victim}${fault.aggressor && `, aggressor ${fault.aggressor}`}`;
    const facts = [["Class", `${fault.faultClass}; ${cells}`],
                   ["Experiment", fault.experiment], ["Good cells", fault.good],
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

function tableOf(faults) {
    const body = element("tbody", "");
    for (const fault of faults) {
        const line = element("tr", "", ...COLUMNS.map(([, of]) => element("td", "", ...of(fault))));
        line.tabIndex = 0;
        line.dataset.fault = fault.number;
        body.append(line);
    }
    const head = element("tr", "", ...COLUMNS.map(([name]) => element("th", "", name)));
    return element("div", "scroll", element("table", "", element("thead", "", head), body));
}

/* The simplest faults come first, and of those the ones that fill most of the band. */
function sortForBand(faults, band) {
    const width = (fault) => Math.min(fault.last, Number(band.dataset.last ?? -1)) -
        Math.max(fault.first, Number(band.dataset.first ?? -1));
    const cells = (fault) => parseInt(fault.faultClass.split("PF")[1], 10);
    return faults.sort((a, b) => b.essential - a.essential || a.portCount - b.portCount ||
                                 cells(a) - cells(b) || width(b) - width(a) || b.inPaper - a.inPaper);
}

function panelOf(band, view) {
    const lane = laneOf(band);
    const passing = faultsOf(band, view);
    const known = sortForBand(passing.length > 0 ? passing : faultsOf(band, {}), band);
    const implied = view.model || view.ports ? 0 : known.filter((f) => !f.essential).length;
    const faults = view.all ? known : known.slice(0, known.length - implied);
    const remarks = [
        lane.about,
        band.classList.contains("only") && "No single port shows it in this range.",
        faults.some((fault) => !fault.inPaper) && "† Not in the paper’s tables.",
    ];
    const list = element("div", "list", tableOf(faults));
    if (implied > 0) {
        list.append(element("button", "implied", `${view.all ? "Hide" : "Show"} ${implied} ` +
                                                 `implied primitive${implied === 1 ? "" : "s"}`));
    }
    const name = lane.row.querySelector("b").textContent;
    const corner = byId("filter-corner") ? ` at ${lane.corner}` : "";
    const title = `${name}${corner}, ${band.dataset.range ?? "no range given"}`;
    const panel = element("div", "detail", element("button", "close", "Close"),
        element("h3", "", title), element("p", "", remarks.filter(Boolean).join(" ")),
        element("div", "beside", list, lane.drawing ? picture("circuit", lane.drawing) : ""),
        element("div", "witness"));
    panel.tabIndex = -1;
    panel.setAttribute("role", "region");
    panel.setAttribute("aria-label", title);
    return panel;
}

/* Shows the panel of this band, or none. One that is right already stays, and so keeps the focus. */
function showPanel(band, view) {
    const key = band ? JSON.stringify([band.id, view.model, view.ports, view.only, view.all]) : "";
    let panel = document.querySelector(".detail");
    if (panel?.dataset.key !== key) {
        panel?.remove();
        all(".chosen").forEach((chosen) => chosen.setAttribute("aria-expanded", "false"));
        all(".chosen, .opened").forEach((node) => node.classList.remove("chosen", "opened"));
        if (!band) {
            return;
        }
        panel = panelOf(band, view);
        panel.dataset.key = key;
        band.classList.add("chosen");
        band.setAttribute("aria-expanded", "true");
        laneOf(band).row.classList.add("opened");
        laneOf(band).row.after(panel);
    }
    const lines = all("[data-fault]", panel);
    const current = lines.find((line) => line.dataset.fault === view.fault) ?? lines[0];
    if (!current.hasAttribute("aria-current")) {
        lines.forEach((line) => line.removeAttribute("aria-current"));
        current.setAttribute("aria-current", "true");
        const lane = laneOf(band);
        const witness = panel.querySelector(".witness");
        witness.replaceChildren(...witnessOf(lane.faults[current.dataset.fault], lane.row));
        witness.hidden = witness.childElementCount === 0;
    }
}
