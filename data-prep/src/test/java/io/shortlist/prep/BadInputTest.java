package io.shortlist.prep;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortlist.prep.load.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest extends Fixtures {
  private static final String START = "user,item,score\nu1,a,1\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      quoteCharacter = '`',
      textBlock =
          """
          u2,b,n/a       > the score "n/a" is not a number
          u2,b,NaN       > is not a number
          u2,b,Infinity  > is not a number
          u2,b,1d        > is not a number
          u2,b,0x10      > is not a number
          u2,b,1e200     > above the limit
          u2,b,-1        > is negative
          u2,b,          > the score is empty
          u2,b           > only 2 of
          u2,b,1,5       > has 4 cells
          ,b,1           > the request is empty
          Total,,7       > the item is empty
          u2,"b,1        > does not close
          """)
  void aBadRowStopsTheRunOrIsSetAside(String row, String reason) {
    Input input = log(START + row + "\nu3,\"c\",2\n");
    assertRefused(input, "log.csv, line 3: ", reason, "--bad-rows skip");
    Loaded skipped = load(input.skippingBadRows());
    assertThat(skipped.scores()).isEqualTo(Map.of("u1", Map.of("a", 1.0), "u3", Map.of("c", 2.0)));
    assertThat(skipped.itemIds()).containsExactly("a", "c");
  }

  @Test
  void skippedRowsAreKeptWithTheirLines() throws IOException {
    String path = file("log.csv", START + "=cmd,b,x\n" + "u1,a,1\n".repeat(20) + "u2\n");
    try (Workload workload = Input.log(path).skippingBadRows().splitBytes(40).load(spark())) {
      assertThat(workload.badRows()).isEqualTo(2);
      workload.writeBadRows(path("out"));
    }
    assertThat(Files.readAllLines(folder.resolve("out/bad-rows.csv")))
        .containsExactly(
            "file,line,reason,row",
            path + ",3,\"the score \"\"x\"\" is not a number\",\"'=cmd,b,x\"",
            path + ",24,the row has only 1 of the table's 3 cells,u2");
  }

  @Test
  void theEarliestFileIsBlamed() {
    file("logs/a.csv", START);
    file("logs/b.csv", START + "u,a,1\nu,a,x\n");
    file("logs/c.csv", START + "u,a,y\n");
    assertRefused(Input.log(path("logs")).splitBytes(16), "logs/b.csv, line 4", "\"x\"");
  }

  @Test
  void aBadFirstRowIsNotTakenForAHeader() {
    assertRefused(log("u1,a,n/a\nu2,b,2\nu3,c,3\n"), "line 1", "not a number");
  }

  @Test
  void filesThatDisagreeAreNotMixed() {
    file("logs/a.csv", "item,user,score\na,u1,1\n");
    file("logs/b.csv", "a,u2,1\n");
    assertRefused(Input.log(path("logs")), "a.csv has named columns", "b.csv has no header");
  }

  @Test
  void refusesWhatHoldsNoLog() {
    assertRefused(Input.log(path("none.csv")), "none.csv does not exist");
    assertRefused(Input.log(path("*.none")), "does not exist");
    assertRefused(Input.log(path("[open")), "does not exist");
    assertRefused(Input.log("nowhere://x/y"), "cannot be read");
    assertRefused(log(""), "is empty");
    assertRefused(log("\n \n"), "is empty");
    assertRefused(log("user,item\n"), "is empty");
    assertRefused(log("user,item\nu,\n").skippingBadRows(), "only bad rows", "line 2");
    assertRefused(log("PK\u0003\u0004sheet"), "workbook");
    assertRefused(log("ab\0\0\0\0cd\n"), "neither text nor Parquet");
    assertRefused(log("[{\"user\": 1}]"), "JSON Lines");
    assertRefused(log("{\"user\": 1, \"item\": [\"a\", 1.5]}"), "line 1", "not an id");
    assertRefused(log(START).format("parquet"), "not Parquet");
  }

  @Test
  void refusesACompressedFileThatIsCutShort() {
    byte[] whole = packed(START + "u,a,1\n".repeat(5000), GZIPOutputStream::new);
    Input input = Input.log(file("log.gz", Arrays.copyOf(whole, whole.length - 20)));
    assertRefused(input.skippingBadRows(), "log.gz", "cut short");
  }

  @Test
  void refusesWhatPassesTheStatedLimits() {
    assertRefused(log(START + "x".repeat(65 << 20)), "line 3", "64 MiB");
    assertRefused(log("user,item\n" + "bot,a\n".repeat(5_000_001)), "\"bot\" has 5000001 rows");
    String nested = "{'terms': [], 'x': " + "[".repeat(100) + "]".repeat(100) + "}";
    assertRefused(Input.objectives(json("o.jsonl", nested)), "line 1", "64 levels");
  }

  @Test
  void refusesOptionsThatWouldDoNothing() {
    Input input = log(START);
    assertRefused(input.model("best").cap(2), "--cap goes only with");
    assertRefused(input.nearest(5), "--nearest");
    assertRefused(input.undirected(), "--model influence");
    assertRefused(input.model("topics"), "needs --items");
    assertRefused(input.timeFormat("yyyy-{"), "--time-format");
    assertRefused(Input.objectives(path("log.csv")).model("sum"), "--model goes only with --log");
    assertRefused(Input.objectives(path("log.csv")), "pass it as --log");
  }
}
