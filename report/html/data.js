/* The catalog as details.c wrote it, and helpers for the scripts after this one. Names go into the
 * page as text; only the pictures, which report/draw/ has escaped, go in as markup. */
"use strict";

const FAULT_NUMBERS = ["first", "last", "tier", "portCount", "inPaper", "history", "essential"];
const FAULT_STRINGS = ["fp", "model", "plainModel", "sentence", "faultClass", "ports", "victim",
                       "aggressor", "range", "ohms", "experiment", "good", "faulty", "plot"];

const byId = (id) => document.getElementById(id);
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const { lanes: storedLanes, strings } = JSON.parse(byId("details").textContent);

function readFault(values, number) {
    const fault = { number: String(number) };
    FAULT_NUMBERS.forEach((name, i) => (fault[name] = values[i]));
    FAULT_STRINGS.forEach((name, i) => (fault[name] = strings[values[FAULT_NUMBERS.length + i]]));
    return fault;
}

const lanes = storedLanes.map(([faults, about, drawing]) => ({
    faults: faults.map(readFault),
    about: strings[about],
    drawing: strings[drawing],
}));

for (const row of all("#map [data-lane]")) {
    Object.assign(lanes[row.dataset.lane],
                  { row, defect: row.dataset.defect, corner: row.dataset.corner });
}

/* A band links to itself in the map, as #band-LANE-NUMBER. */
const laneOf = (band) => lanes[band.hash.split("-")[1]];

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
