package io.shortlist.prep;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.zstandard.ZstdCompressorOutputStream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One log in every form that people have it in. */
class LogFormsTest extends Fixtures {
  private static final String HEADER = "user,item,score\n";
  private static final String ROWS = "u1,007,1.5\nu1,é,2\nu2,007,1200\n";
  private static final String CLEAN = HEADER + ROWS;
  private static final Map<String, Map<String, Double>> SCORES =
      Map.of("u1", Map.of("007", 1.5, "é", 2.0), "u2", Map.of("007", 1200.0));

  private static Named<byte[]> form(String name, String text) {
    return named(name, text.getBytes(UTF_8));
  }

  static Stream<Named<byte[]>> separators() {
    return Stream.of(",", "\t", ";", "|", "::", " ", "   ", ", ", " | ")
        .flatMap(
            mark ->
                Stream.of(
                    form("header, " + mark, CLEAN.replace(",", mark)),
                    form("no header, " + mark, ROWS.replace(",", mark))));
  }

  static Stream<Named<byte[]>> encodings() {
    return Stream.of(
        form("byte-order mark", "\ufeff" + CLEAN),
        form("byte-order mark, no header", "\ufeff" + ROWS),
        named("UTF-16", CLEAN.getBytes(UTF_16)),
        named("Excel's Unicode text", ("\ufeff" + CLEAN.replace(',', '\t')).getBytes(UTF_16LE)),
        named("UTF-16 without a mark", CLEAN.getBytes(UTF_16LE)),
        named("UTF-32", ("\ufeff" + CLEAN).getBytes(Charset.forName("UTF-32LE"))),
        named("Windows-1252", CLEAN.getBytes(Charset.forName("windows-1252"))),
        named("gzip", packed(CLEAN, GZIPOutputStream::new)),
        named("bzip2", packed(CLEAN, BZip2CompressorOutputStream::new)),
        named("zstd", packed(CLEAN, ZstdCompressorOutputStream::new)),
        form("CRLF", CLEAN.replace("\n", "\r\n")),
        form("CR", CLEAN.replace('\n', '\r')),
        form("no last line end", CLEAN.strip()));
  }

  static Stream<Named<byte[]>> layouts() {
    return Stream.of(
        form("header case and spaces", " User ID , MOVIE_ID ,Rating (stars) \n" + ROWS),
        form("title", "Ratings of March\n\n" + CLEAN),
        form("padded title", "Ratings,,\n,,\n" + CLEAN),
        form("title without a header", "Ratings of March\n" + ROWS),
        form("export details", "Exported,2024-03-01\nBy,the shop\nRows,3\n" + CLEAN),
        form("comments", "# columns: user, item, score\n#\n" + CLEAN),
        form("comments without a header", "# a, b, c\n% more\n" + ROWS),
        form("header as a comment", "# score,item,user\n1.5,007,u1\n2,é,u1\n1200,007,u2"),
        form("Excel's sep line", "sep=;\n" + CLEAN.replace(',', ';')),
        form("Markdown fence", "```csv\n" + CLEAN + "```\n"),
        form("blank rows", "\n" + CLEAN.replace("\n", "\n  \n,,\n")),
        form("trailing separators", CLEAN.replace("\n", ",\n")),
        form("row index", ",user,item,score\n0,u1,007,1.5\n1,u1,é,2\n2,u2,007,1200"),
        form("joined with cat", HEADER + "u1,007,1.5\n\ufeff" + HEADER + "u1,é,2\nu2,007,1200"),
        form("all in quotes", CLEAN.replaceAll("[^,\n]+", "\"$0\"")),
        form("a space for a tab", "u1\t007\t1.5\nu1 é 2\nu2\t007\t1200"),
        form("decimal commas", "user;item;score\nu1;007;1,5\nu1;é;2\nu2;007;1.200"),
        form("decimal commas, no header", "u1;007;1,5\nu1;é;2,0\nu2;007;1200,0"),
        form("decimal commas and spaces", "u1 007 1,5\nu1 é 2,0\nu2 007 1200,0"),
        form("thousands", HEADER + "u1,007,15e-1\nu1,é,+2.0\nu2,007,\"1,200\""),
        form(
            "quoted commas and newlines",
            "user,note,item,score\nu1,\"a,\nb\",007,1.5\nu1,\"\"\"\",é,2\nu2,,007,1200"),
        form("TREC judgments", "u1 0 007 1.5\nu1 0 é 2\nu2 0 007 1200"),
        form("TREC run", "u1 Q0 é 1 2 bm25\nu1 Q0 007 2 1.5 bm25\nu2 Q0 007 1 1200 bm25"),
        form(
            "JSON Lines",
            """
            {"query": "u1", "doc": "007", "relevance": 1.5}
            {"relevance": 1, "doc": "\\u00e9", "query": "u1", "more": {"a": [1]}}

            {"query": "u1", "doc": "é"}
            {"query": "u2", "doc": "007", "relevance": "1200"}
            """));
  }

  @ParameterizedTest
  @MethodSource({"separators", "encodings", "layouts"})
  void givesTheSameScores(byte[] form) {
    assertThat(load(Input.log(file("log", form))).scores()).isEqualTo(SCORES);
  }

  @Test
  void idsStayText() {
    String rows =
        "#1,NA\n#1,null\n#2,7\n#2,007\n#2,9223372036854775809\n#3,東京🙂\n#3,\" a,\"\"b\n\"\n";
    for (String header : new String[] {"", "user,item\n"}) {
      Loaded loaded = load(log(header + rows));
      assertThat(loaded.ids()).containsExactly("#1", "#2", "#3");
      assertThat(loaded.itemIds())
          .containsExactly(" a,\"b\n", "007", "7", "9223372036854775809", "NA", "null", "東京🙂");
    }
  }

  @Test
  void readsQuotesAsSparkAndPlainTsvWriteThem() {
    assertThat(load(log("user,item\nu,\"say \\\"hi\\\", Al\"\nu,\"c:\\\"\nu,12\" vinyl")).itemIds())
        .containsExactly("12\" vinyl", "c:\\", "say \"hi\", Al");
    assertThat(load(log("user\tartist\nu\t\"Weird Al\" Yankovic\n")).itemIds())
        .containsExactly("\"Weird Al\" Yankovic");
  }

  @Test
  void readsFoldersAndGlobs() {
    file("logs [a]/day=1/a.csv", HEADER + "u1,007,1.5\n");
    file(
        "logs [a]/day=2/b.gz",
        packed("item\tuser\tscore\né\tu1\t2\n007\tu2\t1200", GZIPOutputStream::new));
    file("logs [a]/day=2/header-only.csv", HEADER);
    file("logs [a]/_SUCCESS", "not data");
    assertThat(load(Input.log(path("logs [a]"))).scores()).isEqualTo(SCORES);
    assertThat(load(Input.log(path("logs*/day={1,2}/*"))).scores()).isEqualTo(SCORES);
  }

  @Test
  void readsBaskets() {
    Map<String, Map<String, Double>> baskets =
        Map.of(
            "1", Map.of("a", 1.0, "b", 1.0, "c", 1.0),
            "2", Map.of("b", 1.0),
            "4", Map.of("a", 1.0, "d", 1.0));
    assertThat(load(log("a,b ,c\nb\n\nd,a\n")).scores()).isEqualTo(baskets);
    assertThat(load(log("a b c \nb\n\nd a\n")).scores()).isEqualTo(baskets);
    assertThat(load(log("a,b,c\nb,b,\n\nd,a,a\n").format("baskets")).scores()).isEqualTo(baskets);
  }

  @Test
  void saysWhatItAssumed() {
    String text = "Title\n\nSession;Product;Clicks;Colour\ns;é;1,5;red\n";
    assertThat(load(Input.log(file("log", text.getBytes(Charset.forName("windows-1252"))))).notes())
        .contains(
            "semicolons; request is \"Session\", item is \"Product\", score is \"Clicks\"",
            "not used: \"Colour\"",
            "passed over 1 line",
            "decimal commas",
            "Windows-1252");
  }

  @Test
  void asksWhenAmbiguousAndTakesTheAnswer() {
    Input twoRequests = log("user,session,item,rating,clicks\nu,s,a,2,3\n");
    assertRefused(twoRequests, "\"user\", \"session\"", "--request-column");
    assertRefused(twoRequests.requestColumn("SESSION"), "\"rating\", \"clicks\"", "--score-column");
    assertRefused(twoRequests.requestColumn("who"), "no column \"who\"", "\"session\"");
    assertThat(load(twoRequests.requestColumn("2").scoreColumn("none")).scores())
        .isEqualTo(Map.of("s", Map.of("a", 1.0)));

    Input unknown = log("wer,was,wie\n" + ROWS);
    assertRefused(unknown, "\"wer\", \"was\", \"wie\"", "--request-column and --item-column");
    assertThat(load(unknown.requestColumn("wer").itemColumn("was").scoreColumn("wie")).scores())
        .isEqualTo(SCORES);

    Input wide = log("1,2,3,4,5\n6,7,8,9,10\n");
    assertRefused(wide, "no header", "--item-column");
    assertThat(load(wide.requestColumn("5").itemColumn("1").scoreColumn("2")).scores())
        .isEqualTo(Map.of("5", Map.of("1", 2.0), "10", Map.of("6", 7.0)));

    Input words = log("ann,book\nbob,lamp\n");
    assertRefused(words, "could be a header", "--header");
    assertThat(load(words.withoutHeader()).ids()).containsExactly("ann", "bob");
  }

  @Test
  void doesNotGuessBetweenDecimalsAndThousands() {
    Input comma = log("user;item;score\nu;a;1,200\n");
    assertRefused(comma, "line 2", "\"1,200\"", "--decimal");
    assertThat(load(comma.decimal("comma")).scores().get("u")).containsEntry("a", 1.2);
    assertThat(load(comma.decimal("point")).scores().get("u")).containsEntry("a", 1200.0);
    assertRefused(log("user;item;score\nu;a;1.200\n"), "line 2", "--decimal");
    assertRefused(log("user;item;score\nu;a;1.5\nu;b;2.5\nu;c;1,5"), "line 4", "--decimal");
    assertRefused(
        log("user\titem\tscore\n" + "u\ta\t1\n".repeat(2000) + "u\tb\t1.200\nu\tc\t1,5\n"),
        "decimal point and",
        "--decimal");
  }

  @Test
  void takesAStatedEncoding() {
    Charset japanese = Charset.forName("Shift_JIS");
    Input input = Input.log(file("log", "user,item\nu,東京、大阪\n".getBytes(japanese)));
    assertRefused(input, "line 2", "--encoding");
    assertThat(load(input.encoding(japanese)).itemIds()).containsExactly("東京、大阪");
  }

  @Test
  void doesNotTakeOtherCodePagesOrDamageForWindows1252() {
    for (String name : new String[] {"windows-1251", "GBK", "KOI8-R"}) {
      byte[] text = "user,item\nu,книга\n".getBytes(Charset.forName(name));
      assertRefused(Input.log(file("log", text)), "line 2", "--encoding");
    }
    byte[] cut = "user,item\nu,Bädé".getBytes(UTF_8);
    assertRefused(Input.log(file("log", Arrays.copyOf(cut, cut.length - 1))), "line 2", "UTF-8");
    assertRefused(log("user,item\nu,a\nu,b\0\0\0\n"), "line 3", "NUL");
  }

  @Test
  void warnsOfIdsThatWereProbablyMangled() {
    assertThat(load(log("user,item\nu,é\nu,e\u0301\nu,1.23457E+18\n")).notes())
        .contains("accents", "spreadsheet rounded");
  }
}
