/* What particular reports must show. browse.py runs the function named after a report's folder. */
const checks = (() => {
    const one = (selector) => document.querySelector(selector);
    const every = (selector) => [...document.querySelectorAll(selector)];
    const visible = (selector) => every(selector).filter((node) => node.offsetParent !== null);
    const shownDefects = () => visible("#map [data-lane]").map((row) => row.dataset.defect).join(" ");
    const listed = () => every(".detail tbody code").map((code) => code.textContent);

    function same(actual, expected, what) {
        if (actual !== expected) {
            throw new Error(`${what}: got ${actual}, expected ${expected}`);
        }
    }

    function choose(id, value) {
        const field = document.getElementById(id);
        field[field.type === "checkbox" ? "checked" : "value"] = value;
        field.dispatchEvent(new Event("input", { bubbles: true }));
    }

    /* As a mouse would: whatever is on top at the band's centre gets the click. */
    function clickOn(band) {
        band.scrollIntoView({ block: "center" });
        const box = band.getBoundingClientRect();
        document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2).click();
        same(one(".chosen"), band, "the chosen band");
    }

    function simulated() {
        const [twoPorts, onePort] = every("#map .band");
        same(twoPorts.offsetHeight > onePort.offsetHeight, true, "a multi-port band is taller");
        const tick = every("#map .ticks i").find((label) => label.textContent.trim() === "10 k");
        const [tickBox, bandBox] = [tick, twoPorts].map((node) => node.getBoundingClientRect());
        const tickX = tickBox.x + tickBox.width / 2;
        same(bandBox.left < tickX && tickX < bandBox.right, true, "the band lies on 10 kΩ");

        clickOn(twoPorts);
        same(listed()[0], "<r0:r0/↑/1>", "the first primitive");
        same(listed().includes("<r0/↑/1>"), false, "a primitive of another band");
        same(listed().length, 3, "essential faults");
        one(".implied").click();
        same(listed().length, 19, "all primitives");
        same(every(".circuit .device").length, 8, "transistors");
        same(every(".circuit .defect.open").length, 1, "marks");
        same(every(".waves .trace[d*=l]").length, 18, "nine signals, twice");
        same(every(".waves .instant").length, 4, "sampling instants");
        every(".detail tbody tr")[1].click();
        same(one(".witness h3 code").textContent, listed()[1], "the plotted primitive");
        one(".close").click();
        same(one(".detail"), null, "the closed panel");

        choose("filter-model", "DRF");
        same(every("#map .piece").length, 1, "pieces of DRF");
        same(one(".piece").offsetLeft > onePort.offsetWidth / 2, true, "DRF begins late");

        const parts = every("#march details");
        const missed = (name) => parts.find((part) => part.textContent.startsWith(name))
            .querySelector(".note")?.textContent;
        same(missed("March C-"), one("#map .note").textContent, "what March C- misses");
        same(missed("Generated"), undefined, "what the generated test misses");
        same(parts.at(-1).textContent.startsWith("mine"), true, "the user's test");
        same(one("#missed tbody span").textContent, one("#map .note").textContent, "the answer on March C-");
        same(one("#recommended b").textContent, "Generated for this cell", "the recommended test");
    }

    function imported() {
        const odd = every("#map [data-lane]").at(-1).dataset.defect;
        same(odd.endsWith("onerror=\"document.title='run'\"><!--"), true, "the odd name");
        same(one("h1 span").textContent, "<i>cell.csv", "the file's name");
        clickOn(every("#map .band").at(-1));
        same(one(".detail h3").textContent, `${odd} at slow, 1 Ω to 2 Ω`, "the panel's title");
        same(one("#odd"), null, "an element made of a name");

        const bands = visible("#map [data-defect='SC2.1'] .band");
        same(bands.length, 3, "bands of SC2.1");
        bands.forEach((band) => same(band.offsetWidth >= 3, true, "a narrow band is visible"));
        bands.forEach(clickOn);
        same(listed().join(), "<r1:r1;1/↓/->", "the last narrow band");
        clickOn(one("#map .rangeless"));
        same(listed().join(), "<r0/↑/0>", "a fault without a range");

        for (const [id, value, expected, cleared] of [
            ["filter-defect", "sc2, oc3", "SC2.1 OC3", ""],
            ["filter-defect", "OC*", "OC3 OC30", ""],
            ["filter-model", "DRDF", "OC30", ""],
            ["filter-ports", "2", "SC2.1", ""],
            ["filter-only", true, "SC2.1", false],
            ["filter-corner", "fast", "SC2.1", ""],
        ]) {
            choose(id, value);
            same(shownDefects(), expected, `${id} ${value}`);
            choose(id, cleared);
        }
        same(one("#shown").value, "4 of 4 defects", "without a filter");

        same(one("#corners .widest").textContent, "0 Ω to 20 kΩ", "the widest corner");
        one("#corners .widest").parentNode.querySelector(".band").click();
        same(one(".opened").dataset.corner, "fast", "the corner after following its band");
        same(listed().join(), "<∀/0/->", "that band's primitives");
    }

    function memory() {
        same(one("#basis").textContent.includes("memory_16x2"), true, "the bench");
        same(one("#march .lead").textContent.includes("8×2, 2-bit words"), true, "the tests' memory");
        same(visible("#corners .whisker").length > 0, true, "whiskers");
        same(one("#map .lead").textContent.includes("A whisker"), true, "what they mean");
        same(one("#recommended").textContent.includes("--faults ramses"), true, "the test to ship");
        /* The corners are conditions of one chip, so the better one alone catches everything. */
        same(one("#stress tbody tr:last-child").cells[0].textContent, "slow (recommended)", "the stress");
        same(one("#recommended").textContent.includes("Run it at slow"), true, "the answer");
        choose("filter-corner", "fast");
        same(visible("#mismatch tbody tr").length, 0, "samples of a corner that has none");
    }

    function reference() {
        choose("filter-model", "wRDF&wTF");
        const claims = visible("#claims tbody tr").map((row) => row.innerText);
        same(claims.includes("BC6\tcauses wRDF&wTF\tnot seen\t"), true, "the claim for BC6");
        same(shownDefects().includes("BC6"), false, "BC6 in the map of that model");
    }

    return { simulated, imported, memory, reference };
})();
