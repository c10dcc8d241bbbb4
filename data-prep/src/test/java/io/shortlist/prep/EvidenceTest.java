package io.shortlist.prep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A guess needs evidence, and a result that smells of a misread gets a note. */
class EvidenceTest extends Fixtures {
  private Input rows(String text) {
    return log(text.replace(" / ", "\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      quoteCharacter = '`',
      textBlock =
          """
      q,a,1 / q,b,2 / q,c,3 / r,c,2 / r,a,1             > a rank
      q,a,0 / q,b,1 / q,c,2 / r,c,0 / r,a,1             > 1 / (_c2 + 1)
      q Q0 a 1 / q Q0 b 2 / q Q0 c 3 / q Q0 d 4         > a rank
      q,a,.1 / q,b,.3 / q,c,.4 / q,d,2 / r,b,.2 / r,c,.7 / r,a,.8 / r,d,.9 > a distance
      a,a,0 / a,b,7 / b,a,7 / b,b,0                     > a distance
      query,doc,rank / q,a,1                            > 1 / rank
      client,site,Distance (km) / c,s,3                 > max(
      u,a,0 / u,b,0 / v,a,0                             > category
      u,a,S / u,b,3 / v,a,S / v,c,3                     > category
      u,a,7 / u,b,9 / v,a,7 / v,b,9 / w,a,7 / w,c,4 / x,b,9 / x,c,4 / y,a,7 > same on all rows of an item
      u,a,1995 / u,b,2011 / v,a,2003                    > a year
      u,2024-04-07T10:51:09Z,5001 / v,2024-04-07T10:52:09Z,5002 > times
      1712487069,u,7 / 1712487070,v,8                   > times
      0 10 11 / 1 10 / 2 11 12 13 / 3 10 11 12 14       > --format adjacency
      u7,a,b / u3,a / u7,b,c,d / u9,a,b,c,d             > --format adjacency
      user,book,lamp / u,True,False / v,False,True      > --format matrix
      user,m1,video,m3 / u,5,,1 / v,,4, / w,,,2         > --format matrix
      0,1,1 / 1,0,0 / 1,1,0                             > --format matrix
      user,history / u,N1 N2 / v,N2 N3                  > explode(split(
      user,item / u,a|b / v,b|c                         > explode(split(
      """)
  void twoReadingsStopTheRun(String text, String shown) {
    assertRefused(rows(text), shown);
  }

  @Test
  void noMatrixIsSentToBaskets() {
    for (String text :
        List.of(
            "a,b,c / True,False,True / False,False,True",
            "user,m1,m2,m3 / u,5.0,, / v,,4.0,1.0 / w,1.0,2.0,")) {
      assertThatThrownBy(() -> load(rows(text)))
          .hasMessageContaining("matrix")
          .hasMessageNotContaining("baskets");
    }
  }

  @Test
  void eachReadingThatIsShownCanBeRun() {
    Input ranks = rows("q,a,1 / q,b,2 / r,b,1 / r,a,2");
    String message = org.assertj.core.api.Assertions.catchThrowable(() -> load(ranks)).getMessage();
    String query = message.replaceAll(".*--sql '(.*?)'.*", "$1");
    assertThat(load(ranks.query(query)).scores().get("r")).isEqualTo(Map.of("b", 1.0, "a", 0.5));
    assertThat(load(ranks.scoreColumn("none")).scores().get("r"))
        .isEqualTo(Map.of("b", 1.0, "a", 1.0));
    Loaded insisted = load(ranks.scoreColumn("3"));
    assertThat(insisted.scores().get("r")).isEqualTo(Map.of("b", 1.0, "a", 2.0));
    assertThat(load(ranks.model("coverage")).ids()).containsExactly("q", "r");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      quoteCharacter = '`',
      textBlock =
          """
      user,item / NA,a / 7,b / NA,b                     > 2 rows have the request "NA"
      user,item / u,True / v,False                      > "False", "True"
      user,item / u,Tea / v,tea                         > "tea" and "Tea" differ only by letter case
      Weekly report /  / a,b,c / a / b,c / c            > passed over 1 line
      user,item,score / u,a,0 / v,a,0                   > the value 0
      user,item / u,1 / u,2 / v,3 / w,4 / x,5           > hardly any item is shared
      user,item / b,a / b,b / b,c / b,d / b,e / b,f / b,g / b,h / b,a / u,a / v,b > one request, "b", holds a large share
      user,item,event / u,a,view / u,a,buy              > whatever its "event"
      user,item,score / u,a,2 / u,b,0.5 / v,a,1         > the first request, "u", starts with "a" scoring 2, "b" scoring 0.5.
      """)
  void aSmellGetsANote(String text, String note) {
    assertThat(load(rows(text)).notes()).contains(note);
  }

  @Test
  void aStatedDistanceIsMaximizedWithAWarning() {
    assertThat(load(rows("client,site,miles / c,s,3").scoreColumn("miles")).notes())
        .contains("a distance", "larger score counts as better");
  }

  @Test
  void topicsNeedEvidenceToo() {
    Input input = rows("user,item,score / u,1,5 / u,2,4").model("topics");
    assertRefused(
        input.items(file("a", "1|One|01-Jan-1995\n2|Two|01-Mar-1996\n")),
        "does not look like topics");
    Map<String, Double> scores = Map.of("1", 5 * 2 / 3.0, "2", 4.0);
    for (String items :
        List.of(
            "1|One|01-Jan-1995|1|0|0\n2|Two|01-Mar-1996|1|1|0\n",
            "item,x,y,z\n1,1,0,0\n2,1,1,0\n",
            "item,genres\n1,x\n2,\"x, y\"\n",
            "item,genres\n1,['x']\n2,\"['x', 'y']\"\n",
            "{\"id\":1,\"genres\":[{\"name\":\"x\"}]}\n{\"id\":2,\"genres\":[{\"name\":\"x\"},{\"name\":\"y\"}]}")) {
      Loaded loaded = load(input.items(file("items", items)));
      scores.forEach(
          (item, worth) ->
              assertThat(loaded.value("u", Set.of(item)))
                  .as(items)
                  .isCloseTo(worth, org.assertj.core.api.Assertions.within(1e-12)));
    }
  }
}
