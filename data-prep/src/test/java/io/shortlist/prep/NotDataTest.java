package io.shortlist.prep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Totals, rules, headings and stray quotes, and the real data that looks like them. */
class NotDataTest extends Fixtures {
  private static final Map<String, Map<String, Double>> SALES =
      Map.of("u1", Map.of("cup", 1.0, "mug", 5.0), "u2", Map.of("mug", 4.0, "tray", 2.0));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "user,cup,mug,tray,All\nu1,1,5,,6\nu2,,4,2,6\nAll,1,9,2,12\n",
        "user,cup,mug,tray,All\nu1,1,5,,3\nu2,,4,2,3\nAll,1,4.5,2,3\n",
        "user,cup,mug,tray\nu1,1,5,\nu2,,4,2\nGrand Total,1,9,2\n",
        "user,cup,mug,tray,All\nu1,1,5,,5\nu2,,4,2,4\nAll,1,5,2,5\n",
        "user,Total,cup,mug,tray\nu1,6,1,5,\nu2,6,,4,2\n"
      })
  void aPivotTableLosesItsMargins(String text) {
    for (Input input : List.of(log(text), log(text).query("select * from log"))) {
      Loaded loaded = load(input.format("matrix"));
      assertThat(loaded.scores()).isEqualTo(SALES);
      assertThat(loaded.itemIds()).containsExactly("cup", "mug", "tray");
      assertThat(loaded.notes()).contains("holds the totals of the others");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "u1,Subtotal,6\nu2,Subtotal,6\n",
        "TOTAL,TOTAL,12\n",
        "u1,NULL,6\nu2,NULL,6\nNULL,NULL,12\n",
        "u1 Total,u1 Total,6\nu2 Total,u2 Total,6\nGrand Total,-,12\n",
        "(all),cup,1\n(all),mug,9\n(all),tray,2\n"
      })
  void aLogLosesItsTotals(String totals) {
    Loaded loaded =
        load(log("user,item,score\nu1,cup,1\nu1,mug,5\nu2,mug,4\nu2,tray,2\n" + totals));
    assertThat(loaded.scores()).isEqualTo(SALES);
    assertThat(loaded.itemIds()).containsExactly("cup", "mug", "tray");
  }

  @Test
  void anItemFileLosesItsTotal() {
    String items = file("items.csv", "item,cost\na,1\nb,2\nTotal,3\n");
    assertThat(load(log("user,item\nu,a\n").items(items)).itemIds()).containsExactly("a", "b");
    assertThat(load(log("user,item\nu,Total\n").items(items)).itemIds())
        .containsExactly("Total", "a", "b");
  }

  @Test
  void anIdThatIsOnlyNamedLikeATotalStays() {
    Loaded loaded =
        load(
            log(
                "query,item\nall,Total\nall,soap\nwash,Total\nwash,soap\nshave,razor\nshave,soap\n"));
    assertThat(loaded.ids()).containsExactly("all", "wash", "shave");
    assertThat(loaded.itemIds()).contains("Total");
    assertThat(loaded.notes()).contains("\"Total\" is named like a total");
    assertRefused(log("user,item,score\nu,a,1\nu Total,,1\n"), "line 3", "looks like a total");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "user_id,item_id\n-------,-------\n1,101\n2,102\n\n(2 rows affected)\n",
        " user_id | item_id \n---------+---------\n       1 |     101\n       2 |     102\n(2 rows)\n",
        "+------+------+\n| user | item |\n+------+------+\n|    1 |  101 |\n|    2 |  102 |\n+------+------+\n2 rows in set (0.00 sec)\n",
        "| user | item |\n|:---|---:|\n| 1 | 101 |\n| 2 | 102 |\n",
        "USER_ID ITEM_ID\n======= =======\n      1     101\n      2     102\n\n2 rows selected.\n"
      })
  void aDatabaseClientsRulesArePassedOver(String text) {
    assertThat(load(log(text)).scores())
        .isEqualTo(Map.of("1", Map.of("101", 1.0), "2", Map.of("102", 1.0)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\t", ",", ";"})
  void aStrayQuoteSwallowsNoRows(String separator) {
    String text =
        "query|doc|note\n\"blue hat|d1|x\nhat|d2|x\nscreen 24\"|d3|x\nboots|d4|\"so\nlamp|d5|13\"\n";
    assertThat(load(log(text.replace("|", separator))).ids())
        .containsExactly("\"blue hat", "hat", "screen 24\"", "boots", "lamp");
  }

  @Test
  void aQuotedCellOfSeveralLinesStaysOne() {
    assertThat(
            load(log(
                    "user,item,review\nu1,i1,\"Good\nsoft, warm, cheap\nred, green, blue\"\nu2,i2,fine\n"))
                .ids())
        .containsExactly("u1", "u2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"items", "Transactions", "Kassenbons", "week:"})
  void aHeadingAboveBasketsIsNoBasket(String heading) {
    String baskets = "milk,tea\nmilk\ntea,jam,milk\njam,tea,milk,rice\n";
    assertThat(load(log(heading + "\n" + baskets)).itemIds())
        .containsExactly("jam", "milk", "rice", "tea");
    assertThat(load(log("rice\n" + baskets)).requests()).hasSize(5);
  }
}
