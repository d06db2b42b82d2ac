/* The address says what is on screen, as #PLACE&defect=OC3&band=band-2-0. Every control changes the
 * address, and the page is drawn from that alone. */

const FILTERS = ["defect", "model", "ports", "corner", "only"];
const KEYS = [...FILTERS, "band", "fault", "all", "flip"];
const folds = new Map(all("details[id]").map((fold) => [fold, fold.open]));
let isTyping = false;
let isPrinting = false;

function readView() {
    const fields = new URLSearchParams(location.hash.slice(1));
    const view = Object.fromEntries(KEYS.map((key) => [key, fields.get(key) ?? ""]));
    view.at = [...fields].find(([key, value]) => !value && !KEYS.includes(key))?.[0] ?? "";
    view.band ||= view.at.startsWith("band-") ? view.at : "";
    /* A link may come from the report of another catalog. */
    for (const key of ["model", "ports", "corner"]) {
        const options = [...(byId(`filter-${key}`)?.options ?? [])];
        view[key] = options.some((option) => option.value === view[key]) ? view[key] : "";
    }
    return view;
}

function hashOf(view) {
    const at = view.at.startsWith("band-") ? view.band || "map" : view.at;
    const fields = KEYS.filter((key) => view[key] && !(key === "band" && view.band === at));
    const rest = new URLSearchParams(fields.map((key) => [key, view[key]]));
    return `#${[encodeURIComponent(at), String(rest)].filter(Boolean).join("&")}`;
}

function bandOf(view) {
    const band = byId(view.band);
    return band?.matches(BANDS) ? band : null;
}

function draw() {
    const view = readView();
    for (const key of FILTERS) {
        const field = byId(`filter-${key}`);
        if (field?.type === "checkbox") {
            field.checked = Boolean(view[key]);
        } else if (field && field.value !== view[key]) {
            field.value = view[key];
        }
    }
    const band = bandOf(view);
    const passing = applyFilter(view, band && laneOf(band));
    showPanel(band && passing.has(laneOf(band)) ? band : null, view);
    const flipped = view.flip.split(" ");
    folds.forEach((isOpen, fold) => (fold.open = isOpen !== flipped.includes(fold.id)));
}

function scrollToPlace() {
    const { at } = readView();
    const panel = document.querySelector(".detail");
    if (at.startsWith("band-") && panel) {
        panel.scrollIntoView({ block: "nearest" });
        byId(at)?.scrollIntoView({ block: "nearest" });
    } else {
        byId(at)?.scrollIntoView();
    }
}

/* An entry of the history that has been visited is marked, since the browser then restores the
 * scroll position itself. */
function change(changes, replaces = false) {
    const hash = hashOf({ ...readView(), ...changes });
    if (hash !== (location.hash || "#")) {
        history[replaces ? "replaceState" : "pushState"]("visited", "", hash);
        draw();
    }
    isTyping = false;
}

function arrive() {
    isTyping = false;
    draw();
    if (!history.state) {
        history.replaceState("visited", "");
        scrollToPlace();
    }
}

function moveTo(changes) {
    change(changes);
    scrollToPlace();
    const { at } = readView();
    const target = at.startsWith("band-") ? document.querySelector(".detail") : byId(at);
    target?.setAttribute("tabindex", "-1");
    target?.focus({ preventScroll: true });
}

function closePanel() {
    const band = document.querySelector(".chosen");
    change({ band: "", fault: "" });
    band?.focus();
}

function followLink(link) {
    const [place, ...rest] = link.hash.slice(1).split("&");
    if (link.classList.contains("chosen")) {
        closePanel();
    } else if (link.matches(BANDS)) {
        moveTo({ at: place, band: place, fault: "" });
    } else if (link.classList.contains("pick")) {
        moveTo({ at: place, defect: link.closest("tr").dataset.defect, band: "", fault: "" });
    } else {
        moveTo({ at: place, ...Object.fromEntries(new URLSearchParams(rest.join("&"))) });
    }
}

document.addEventListener("click", (event) => {
    const link = event.target.closest("a[href^='#']");
    const line = event.target.closest("[data-fault]");
    if (link && !(event.ctrlKey || event.metaKey || event.shiftKey)) {
        event.preventDefault();
        followLink(link);
    } else if (line) {
        change({ fault: line.dataset.fault });
    } else if (event.target.matches(".close")) {
        closePanel();
    } else if (event.target.matches(".implied")) {
        change({ all: readView().all ? "" : "1" });
        document.querySelector(".implied").focus();
    }
});

document.addEventListener("keydown", (event) => {
    if (event.key === "Escape" && !event.target.closest?.("#filters")) {
        closePanel();
    } else if (["Enter", " "].includes(event.key) && event.target.dataset?.fault) {
        event.preventDefault();
        event.target.click();
    }
});

document.addEventListener("toggle", () => {
    const flipped = [...folds].filter(([fold, isOpen]) => fold.open !== isOpen);
    const flip = flipped.map(([fold]) => fold.id).join(" ");
    if (!isPrinting && flip !== readView().flip) {
        change({ flip }, true);
    }
}, true);

/* A name that is being typed is one step of the history, and not one for each letter. */
byId("filters").addEventListener("input", ({ target }) => {
    const value = target.type !== "checkbox" ? target.value : target.checked ? "1" : "";
    const isName = target.type === "search";
    change({ [target.id.replace("filter-", "")]: value, band: "", fault: "" }, isName && isTyping);
    isTyping = isName;
});
byId("filters").addEventListener("change", () => (isTyping = false));
byId("filters").addEventListener("submit", (event) => event.preventDefault());
byId("filters").addEventListener("reset", (event) => {
    event.preventDefault();
    change(Object.fromEntries(FILTERS.map((key) => [key, ""])));
});

window.addEventListener("beforeprint", () => {
    isPrinting = true;
    all("#paper details, #conditions details").forEach((fold) => (fold.open = true));
});
window.addEventListener("afterprint", () => {
    isPrinting = false;
    draw();
});
window.addEventListener("popstate", arrive);

function measureFilters() {
    document.documentElement.style.setProperty("--filters", `${byId("filters").offsetHeight}px`);
}

byId("filters").hidden = false;
measureFilters();
window.addEventListener("resize", measureFilters);
arrive();
