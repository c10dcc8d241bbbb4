package io.shortlist.prep;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

/** Random logs, written by a plain writer and read in splits of any size. */
class LogPropertiesTest extends Fixtures {
  private static final String[] PIECES = {
    "a",
    "b",
    "7",
    "0",
    "#",
    "é",
    "東",
    " ",
    ",",
    ";",
    "\t",
    "|",
    "\"",
    "\\",
    "\n",
    "\r\n",
    "\nx,y,1\n"
  };

  private static String id(Random random, int kinds) {
    return IntStream.range(0, 1 + random.nextInt(3))
        .mapToObj(piece -> PIECES[random.nextInt(kinds)])
        .collect(Collectors.joining());
  }

  private static String cell(String text, Random random) {
    boolean quoted = !text.matches("[^ ,;\t|\"\r\n]+") || random.nextInt(5) == 0;
    return quoted ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }

  @Test
  void whatIsWrittenIsRead() {
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      String mark = List.of(",", ";", "\t", "|").get(seed % 4);
      String end = List.of("\n", "\r\n", "\r").get(seed % 3);
      int kinds = seed % 5 < 2 ? PIECES.length - 3 : PIECES.length;
      StringBuilder text = new StringBuilder(String.join(mark, "user", "item", "score") + end);
      Map<String, Map<String, Double>> expected = new TreeMap<>();
      List<String> order = new ArrayList<>();
      for (int row = 0; row < 60; row++) {
        String request = id(random, kinds);
        String item = id(random, kinds);
        double score = random.nextInt(9) / 4.0;
        text.append(String.join(mark, cell(request, random), cell(item, random), "" + score));
        text.append(end.repeat(1 + random.nextInt(10) / 9));
        expected.putIfAbsent(request, new TreeMap<>());
        order.add(request);
        if (score > 0) {
          expected.get(request).merge(item, score, Double::sum);
        }
      }
      byte[] bytes =
          seed % 10 == 9
              ? packed(text.toString(), GZIPOutputStream::new)
              : text.toString().getBytes(seed % 10 == 8 ? UTF_16 : UTF_8);
      long split = 150 + random.nextInt(400);
      Loaded loaded = load(Input.log(file("log" + seed, bytes)).splitBytes(split));
      assertThat(loaded.scores()).as("seed " + seed).isEqualTo(expected);
      assertThat(loaded.ids()).isEqualTo(order.stream().distinct().toList());

      long line = text.toString().lines().count() + 1;
      text.append(String.join(mark, "u", "i", "oops")).append(end).append("later");
      assertRefused(log(text.toString()).splitBytes(split), "line " + line + ":", "oops");
    }
  }

  @Test
  void aQuotedCellThatLooksLikeRowsSurvivesEverySplit() {
    Input input = log("user,item\nu1,\"x\nu8,y\nu9,z\"\nu2,b\n");
    for (int bytes = 6; bytes < 20; bytes += 2) {
      assertThat(load(input.splitBytes(bytes)).scores())
          .isEqualTo(Map.of("u1", Map.of("x\nu8,y\nu9,z", 1.0), "u2", Map.of("b", 1.0)));
    }
  }

  @Test
  void neitherRowOrderNorSplitsChangeAnyBit() {
    Random random = new Random(1);
    List<String> rows = new ArrayList<>();
    for (int row = 0; row < 2000; row++) {
      double score = random.nextDouble() * Math.pow(10, random.nextInt(12) - 6);
      rows.add("u" + random.nextInt(20) + ",i" + random.nextInt(10) + "," + score);
    }
    Input input = log("user,item,score\n" + String.join("\n", rows));
    Loaded whole = load(input);
    assertThat(load(input.splitBytes(9000)).dump()).isEqualTo(whole.dump());
    Collections.shuffle(rows, random);
    Loaded shuffled = load(log("user,item,score\n" + String.join("\n", rows)).splitBytes(20_000));
    for (String id : whole.ids()) {
      assertThat(shuffled.request(id).objective()).isEqualTo(whole.request(id).objective());
    }
  }

  /** So many bad rows end a chunk, here in the middle of a request. */
  @Test
  void aNewChunkNumbersItsItemsAnewAndGoesOnWithTheRequest() {
    String bad = "x,y,z\n".repeat(10_000);
    Map<String, Map<String, Double>> scores =
        Map.of("u1", Map.of("a", 1.0), "u2", Map.of("a", 2.0, "b", 3.0), "u3", Map.of("b", 4.0));
    Input matrix =
        Input.log(file("wide.csv", "user,a,b\nu1,1,0\nu2,2,0\n" + bad + "u2,0,3\nu3,0,4\n"));
    assertThat(load(matrix.format("matrix").skippingBadRows()).scores()).isEqualTo(scores);

    file("days/1.csv", "user,item,score\nu1,a,1\nu2,a,2\n" + bad + "u2,b,1\n" + bad + "u2,b,1\n");
    file("days/2.csv", "user,item,score\n" + bad + bad + "u2,b,1\nu3,b,4\n");
    Input days = Input.log(path("days")).splitBytes(130_000);
    assertThat(load(days.skippingBadRows()).scores()).isEqualTo(scores);
  }

  @Test
  void aSortedLogReadsInSplitsAsInOnePiece() {
    Random random = new Random(5);
    StringBuilder text = new StringBuilder("user,item,score,time\n");
    for (int user = 1; user < 150; user++) {
      for (int left = user == 70 ? 200 : 1 + random.nextInt(5); left > 0; left--) {
        text.append(
            "u%d,i%d,%d,%d\n"
                .formatted(
                    user,
                    random.nextInt(9),
                    random.nextInt(3),
                    1_700_000_000 + random.nextInt(999)));
      }
    }
    for (String end : List.of("", "u3,i1,1,1700000000\n")) {
      Input input = log(text + end).halfLife(Duration.ofMinutes(5));
      assertThat(load(input.splitBytes(1100)).dump()).isEqualTo(load(input).dump());
    }
  }

  @Test
  void basketsAreNumberedByTheirLinesAcrossSplits() {
    String text =
        IntStream.rangeClosed(1, 99)
            .mapToObj(line -> "i" + line + List.of("", ",a", ",a,b").get(line % 3))
            .collect(Collectors.joining("\n"));
    Map<String, Map<String, Double>> scores =
        load(log(text).format("baskets").splitBytes(200)).scores();
    assertThat(scores).hasSize(99).allSatisfy((id, own) -> assertThat(own).containsKey("i" + id));
  }

  @Test
  void oneRequestCanHaveAHundredThousandItems() {
    String rows =
        IntStream.range(0, 100_000).mapToObj(i -> "big," + i).collect(Collectors.joining("\n"));
    Loaded loaded = load(log("user,item\n" + rows).splitBytes(400_000));
    assertThat(loaded.ids()).containsExactly("big");
    assertThat(loaded.request("big").objective().value(item -> true)).isEqualTo(100_000);
  }
}
