package io.shortlist.prep;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortlist.core.objective.Request;
import io.shortlist.prep.items.ItemIndex;
import io.shortlist.prep.load.Workload;
import io.shortlist.prep.scan.Timeline;
import java.nio.charset.Charset;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Logs that are not a row for each (request, item), and columns beyond those two and a score. */
class LogShapesTest extends Fixtures {
  private static final Map<String, Map<String, Double>> RATED =
      Map.of("1", Map.of("1", 5.0, "3", 1.5), "2", Map.of("2", 4.0));
  private static final Map<String, Map<String, Double>> SEEN =
      Map.of("1", Map.of("a", 1.0, "b", 1.0), "2", Map.of("b", 1.0));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "user,1,2,3\n1,5,,1.5\n2,,4,\n",
        ",1,2,3\n1,5,0,1.5\n2,0,4,0\n",
        "movieId,1,2,3\nuserId,,,\n1,5,,1.5\n2,,4,\n",
        "user;1;2;3\n1;5;NA;1,5\n2;NA;4;NA\n",
        "5 0 1.5\n0 4 0\n"
      })
  void readsAMatrix(String text) {
    assertThat(load(log(text).format("matrix")).scores()).isEqualTo(RATED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%%MatrixMarket matrix coordinate real general\n% made up\n2 3 3\n1 1 5\n2 2 4e0\n1 3 1.5\n",
        "%%MatrixMarket matrix array real general\n2 3\n5\n0\n0\n4\n1.5\n0\n",
        "user_id:token\titem_id:token\trating:float\n1\t1\t5\n1\t3\t1.5\n2\t2\t4\n",
        "user,item,score\nString,String,Float64\n1,1,5\n1,3,1.5\n2,2,4\n",
        "\"user\",\"item\",\"score\"\n\"1\",1,1,5\n\"2\",1,3,1.5\n\"3\",2,2,4\n",
        "user,items,scores\n1,\"[1, 3]\",\"[5, 1.5]\"\n2,[2],[4]\n",
        "{\"user\":1,\"items\":[1,3],\"scores\":[5,1.5]}\n{\"user\":2,\"items\":[2],\"scores\":[4]}",
        "{\"user\":{\"id\":1},\"cart\":[{\"sku\":1,\"rating\":5},{\"sku\":3,\"rating\":1.5}]}\n"
            + "{\"user\":{\"id\":2},\"cart\":[{\"sku\":2,\"rating\":4}]}"
      })
  void otherShapesNeedNoOption(String text) {
    assertThat(load(log(text)).scores()).isEqualTo(RATED);
  }

  @Test
  void aMatrixCanBeTyped() {
    spark()
        .sql("select * from values (1, true, true), (2, false, true) t(user_id, a, b)")
        .coalesce(1)
        .write()
        .parquet(path("wide"));
    assertRefused(Input.log(path("wide")), "--format matrix");
    assertThat(load(Input.log(path("wide")).format("matrix")).scores()).isEqualTo(SEEN);
    assertThat(load(log("TID,a,b\n1,1,1\n2,0,1\n").format("matrix")).scores()).isEqualTo(SEEN);
    assertThat(load(log("a b\n1 1\n0 1\n").format("matrix")).ids()).containsExactly("2", "3");
    assertRefused(log("movieId,u1,u2\n7,5,\n9,,4\n").format("matrix"), "a row for each request");
  }

  @Test
  void matrixMarketIsMirroredAndCounted() {
    String banner = "%%MatrixMarket matrix coordinate pattern symmetric\n";
    assertThat(load(log(banner + "2 2 2\n1 1\n2 1\n")).scores())
        .isEqualTo(Map.of("1", Map.of("1", 1.0, "2", 1.0), "2", Map.of("1", 1.0)));
    assertRefused(log(banner + "2 2 3\n1 1\n2 1\n"), "has 2 entries", "says 3");
  }

  @Test
  void readsListsOfItems() {
    for (Input input :
        List.of(
            Input.log(file("a", "1 a b\n2 b\n")).format("adjacency"),
            Input.log(file("b", "user items\n1\ta b b\n2\tb\n")).format("adjacency"),
            Input.log(file("tab", "1\ta,b\n2\tb\n")).format("adjacency"),
            Input.log(file("colon", "1: a b\n2: b\n")).format("adjacency"),
            Input.log(file("c", "user,history\n1,\"['a', 'b']\"\n2,['b']\n")),
            Input.log(file("d", "user_id:token\titem_list:token_seq\n1\ta b\n2\tb\n")),
            Input.log(file("e", "user,a,b\n1,True,True\n2,False,True\n")).format("matrix"),
            Input.log(
                spark()
                    .sql("select * from values array('a', 'b'), array('b') as t(basket_items)")
                    .coalesce(1)))) {
      assertThat(load(input).scores()).isEqualTo(SEEN);
    }
    assertThat(
            load(Input.log(json("f", "{'user':1,'items':['a']}", "{'user':2,'items':[]}"))).ids())
        .containsExactly("1", "2");
    assertThat(load(log("Item1,Item2,Item3\na,b,c\nb,,\na,c,\n")).itemIds())
        .containsExactly("a", "b", "c");
    assertRefused(
        Input.log(json("g", "{'user':1,'items':['a'],'scores':[1,2]}")), "1 items but 2 scores");
  }

  @Test
  void aNestedColumnHasADottedName() {
    String path =
        json(
            "log",
            "{'q':'1','hit':{'of':{'key':'007'},'n':2}}",
            "{'q':'2','hit':{'of':{'key':'7'}}}");
    Input input = Input.log(path).requestColumn("q");
    assertThat(load(input.itemColumn("hit.of.key").scoreColumn("hit.n")).scores())
        .isEqualTo(Map.of("1", Map.of("007", 2.0), "2", Map.of("7", 1.0)));
    assertRefused(input, "objects in \"hit\"", "\"hit.of.key\"");
    assertRefused(input.itemColumn("hit.off"), "no column \"hit.off\"");
  }

  @Test
  void aRequestHasOneWeight() {
    Input input =
        log("query,doc,weight\nshoes,a,90\nhat,c,0.5\nshoes,b,90\n").weightColumn("weight");
    Loaded loaded = load(input.splitBytes(14));
    assertThat(loaded.requests()).extracting(Request::weight).containsExactly(90.0, 0.5);
    assertThat(loaded.scores().get("shoes")).isEqualTo(Map.of("a", 1.0, "b", 1.0));
    try (Workload workload = input.load(spark())) {
      assertThat(workload.store().all().requests(Timeline.NO_TIMES).map(Request::weight).collect())
          .containsExactlyInAnyOrder(90.0, 0.5);
    }
    assertRefused(
        log("query,doc,n\nq,a,1\nr,a,1\nq,b,2\n").weightColumn("n"),
        "line 2",
        "\"q\" has different weights");
    assertRefused(log("query,doc,n\nq,a,-1\n").weightColumn("n"), "line 2", "negative");
    assertRefused(log("query,doc,n\nq,a,0\n").weightColumn("n"), "weight 0");
  }

  @Test
  void titlesComeFromTheLogIfTheyGoWithTheItems() {
    String orders = "order,sku,description\n1,A,damaged\n2,A,Mug\n3,A,Mug\n3,B,Towel\n4,B,\n";
    ItemIndex items = load(log(orders)).items();
    assertThat(List.of(items.title(0), items.title(1))).containsExactly("Mug", "Towel");
    assertThat(load(log(orders).items(file("items", "item,title\nA,Cup\n"))).items().title(0))
        .isEqualTo("Cup");
    Loaded reviews = load(log("user,asin,title\n1,A,Great\n2,A,Broke\n3,A,Fine\n"));
    assertThat(reviews.items().title(0)).isNull();
    assertThat(reviews.notes()).contains("titles are not used");
  }

  @Test
  void aLateDateSettlesTheEarlierOnes() {
    file("logs/a.csv", "user,item,date\n" + "u1,a,3/4/2024 1:05 PM\n".repeat(1200));
    Input input = Input.log(path("logs")).from(Instant.parse("2024-01-01T00:00:00Z"));
    assertRefused(input.skippingBadRows(), "a.csv, line 2", "day-first or month-first");
    assertThat(load(input.timeFormat("day-first")).request("u1").time())
        .isEqualTo(millis("2024-04-03T13:05:00Z"));
    file("logs/b.csv", "user,item,date\nu2,a,24/3/2024\n");
    assertThat(load(input).request("u1").time()).isEqualTo(millis("2024-04-03T13:05:00Z"));
    file("logs/b.csv", "user,item,date\nu2,a,3/24/24\n");
    assertThat(load(input).request("u1").time()).isEqualTo(millis("2024-03-04T13:05:00Z"));
    file("logs/c.csv", "user,item,date\nu3,a,24/3/2024\n");
    assertRefused(input, "both ways");
    assertRefused(log("user,item,date\nu,a,24/03/02\n").from(Instant.EPOCH), "--time-format");
  }

  private static long millis(String time) {
    return Instant.parse(time).toEpochMilli();
  }

  @Test
  void aColumnThatIsNotUsedCannotFailTheRun() {
    byte[] text = "user,item,note\n1,a,книга\n1,b,\0\n2,b,x\n".getBytes(Charset.forName("KOI8-R"));
    assertThat(load(Input.log(file("log", text))).scores()).isEqualTo(SEEN);
  }

  @Test
  void blanksThatPastingLeavesAreNoPartOfAnId() {
    assertThat(load(log("user\u00a0,item\n1,a\u00a0\n\u200b1,\u3000b\n2,b\u202f\n")).scores())
        .isEqualTo(SEEN);
  }
}
