/* What the page says of catalogs that are incomplete or odd. */
#include "report/draw/xml.h"
#include "report/html/page.h"
#include "tests/report/count.h"
#include "tests/support/harness.h"
#include "tests/support/random_catalog.h"

#include <string.h>

static void strings_are_escaped_and_nothing_else(void) {
    SpotText text = {0};
    spot_xml(&text, "<a b='%s' c='%.1f%%'>%zu %d %g %c</a>", "<&'\"\n>", 1.25001, (size_t)7, -2,
             0.5, '<');
    CHECK_TEXT(text.data, "<a b='&lt;&amp;&#39;&quot; &gt;' c='1.3%'>7 -2 0.5 &lt;</a>");
    spot_text_free(&text);
}

static SpotText page_of(const SpotCatalog *catalog) {
    SpotText march = {0};
    SpotText html = {0};
    spot_report_march(catalog, NULL, &march);
    spot_report_html(catalog, &march, &html);
    spot_text_free(&march);
    return html;
}

static void what_is_missing_is_said_first_and_shown_in_its_row(void) {
    SpotCatalog catalog = test_random_catalog(1, 1);
    for (unsigned seed = 2; spot_catalog_unresolved(&catalog) > 0; seed++) {
        spot_catalog_free(&catalog);
        catalog = test_random_catalog(seed, 1);
    }
    spot_catalog_clear_faults(&catalog);
    catalog.responses[0].planned += 2;
    catalog.responses[1].behaviour.results[0].bands[0].outcome = spot_outcome_blank(true);
    SpotText html = page_of(&catalog);
    const char *warnings = strstr(html.data, "id='warnings'");
    char *map = strstr(html.data, "<section id='map'");
    REQUIRE(warnings && map && warnings < map);
    CHECK_CONTAINS(warnings, "the catalog is unfinished");
    CHECK_CONTAINS(warnings, "1 experiment is unresolved");
    *strstr(map, "</section>") = '\0';
    CU_ASSERT_EQUAL(test_count_in(html.data, "unfinished: 1 of 3 experiments"), 1);
    CU_ASSERT_EQUAL(test_count_in(html.data, "<i class='unresolved' style="), 1);
    CU_ASSERT_EQUAL(test_count_in(html.data, "no fault at any resistance"),
                    catalog.response_count - 2);
    spot_text_free(&html);
    spot_catalog_free(&catalog);
}

static void any_stored_catalog_gives_a_whole_page(void) {
    for (uint64_t seed = 0; seed < 6; seed++) {
        SpotCatalog catalog = test_random_catalog(seed, 3);
        /* Unfinished, which spares the search for a test. */
        catalog.responses[0].planned++;
        SpotText html = page_of(&catalog);
        CU_ASSERT_EQUAL(test_count_in(html.data, "<div"), test_count_in(html.data, "</div>"));
        CU_ASSERT_EQUAL(test_count_in(html.data, "</script>"), 2);
        *strstr(html.data, "<script") = '\0';
        CU_ASSERT_EQUAL(test_count_in(html.data, "'); DROP"), 0);
        spot_text_free(&html);
        spot_catalog_free(&catalog);
    }
}

TEST_MAIN(TEST(strings_are_escaped_and_nothing_else),
          TEST(what_is_missing_is_said_first_and_shown_in_its_row),
          TEST(any_stored_catalog_gives_a_whole_page))
