package io.shortlist.spark.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shortlist.spark.Cli;
import io.shortlist.spark.Market;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Follows the advice of each message on the input that drew it. advice.txt has the cases. */
class AdviceTest extends CommandTest {
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");

  private int runs;

  static Stream<Named<String>> cases() throws IOException {
    try (InputStream in = AdviceTest.class.getResourceAsStream("advice.txt")) {
      return Stream.of(new String(in.readAllBytes(), UTF_8).split("\n\n"))
          .filter(block -> !block.startsWith("#"))
          .map(
              block ->
                  Named.of(
                      block
                          .lines()
                          .filter(line -> line.matches("[?~] .*"))
                          .findFirst()
                          .orElseThrow(),
                      block));
    }
  }

  private static List<String> words(String line) {
    return WORD.matcher(line)
        .results()
        .map(word -> word.group(1) != null ? word.group(1) : word.group())
        .toList();
  }

  private Cli run(List<String> words) {
    List<String> all = new ArrayList<>(words);
    Map.of("--size", "1", "--picks", "1", "--out", "@out" + runs++)
        .forEach(
            (option, usual) ->
                all.addAll(words.contains(option) ? List.of() : List.of(option, usual)));
    for (int none = all.indexOf("-"); none > 0; none = all.indexOf("-")) {
      all.subList(none - 1, none + 1).clear();
    }
    all.replaceAll(word -> word.startsWith("@") ? temp + "/" + word.substring(1) : word);
    return Cli.run(all);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theAdviceLeadsToAResult(String block) throws IOException {
    Market.random(11, 12, 25, 40, 1).write(temp.resolve("dated.csv"));
    List<String> command = List.of();
    String said = "";
    int followed = 0;
    for (String line : block.lines().toList()) {
      String rest = line.substring(2);
      switch (line.charAt(0)) {
        case '<' -> write(rest.split(" ", 2));
        case '!' -> run(words(rest)).succeeded();
        case '$' -> command = words(rest);
        case '?' -> {
          Cli first = run(command);
          first.refused(rest);
          said = first.err();
        }
        case '~' -> {
          said = run(command).succeeded().err();
          assertThat(said).contains(rest);
        }
        default -> {
          List<String> fixed = followed(command, line.charAt(0), rest, said);
          String[] result = rest.split(" => ");
          Cli second = run(fixed).succeeded();
          assertThat(second.out() + second.err())
              .contains(result.length > 1 ? result[1] : "Written to");
          followed++;
        }
      }
    }
    assertThat(followed).isPositive();
  }

  /** A new value of an option takes the place of the old one. */
  private static List<String> followed(List<String> command, char how, String advice, String said) {
    String options = advice.split(" => ")[0];
    List<String> change = words(options);
    assertThat(said)
        .contains(
            how == '+'
                ? options
                : change.stream().filter(word -> word.startsWith("--")).findFirst().orElseThrow());
    if (how == '=') {
      return change;
    }
    List<String> fixed = new ArrayList<>(command);
    for (String option : change) {
      int at = option.startsWith("--") ? fixed.indexOf(option) : -1;
      if (at >= 0) {
        boolean valued = at + 1 < fixed.size() && !fixed.get(at + 1).startsWith("--");
        fixed.subList(at, at + (valued ? 2 : 1)).clear();
      }
    }
    fixed.addAll(how == '-' ? List.of() : change);
    return fixed;
  }

  private void write(String[] nameAndText) throws IOException {
    String[] name = nameAndText[0].split(":");
    Path file = temp.resolve(name[0]);
    Files.createDirectories(file.getParent());
    String text = nameAndText[1].replace(" / ", "\n") + "\n";
    Files.writeString(file, text, name.length > 1 ? Charset.forName(name[1]) : UTF_8);
  }
}
