package io.shortlist.spark.cli;

import io.shortlist.spark.Cli;
import io.shortlist.spark.Shop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A small log on disk, for tests of the commands. */
abstract class CommandTest {
  static final Offset<Double> CLOSE = Offset.offset(1e-9);

  final Shop shop = Shop.small(7);
  @TempDir Path temp;
  Path log;
  Path out;

  @BeforeEach
  void writeLog() throws IOException {
    log = shop.write(temp.resolve("log.csv"));
    out = temp.resolve("out");
  }

  /** Four items and two picks. */
  Cli solve(Object... more) {
    return Cli.run("solve", "--log", log, "--size", 4, "--picks", 2, "--out", out, List.of(more));
  }

  double number(String key) {
    return Cli.summary(out).required(key).asDouble();
  }

  Path file(String name, String... lines) throws IOException {
    return Files.write(temp.resolve(name), List.of(lines));
  }
}
