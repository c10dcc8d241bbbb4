package io.shortlist.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/** A minute's search against the published records of covering and p-median problems. */
final class RecordTable {
  private static final double EARTH_METRES = 6_378_100;

  /** The options that pose a problem, and what turns a value into the record's measure. */
  private record Posed(List<Object> options, DoubleUnaryOperator measure) {}

  private RecordTable() {}

  static void print(Bench bench) throws IOException {
    Path data = bench.data();
    if (data == null) {
      return;
    }
    Launcher launcher = bench.launcher();
    Tables.header("Problem", "Record", "Found", "Bound", "Seconds");
    List<String> lines = Files.readAllLines(data.resolve("records.csv"));
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      Path file = data.resolve(cells[2]);
      Posed posed =
          switch (cells[1]) {
            case "city" -> city(launcher, file, cells[3], Double.parseDouble(cells[4]));
            case "points" -> points(launcher, file, cells[3]);
            case "budget" -> budgeted(launcher, file, cells[3]);
            default -> throw new IllegalArgumentException("Unknown kind of record: " + line);
          };
      Launcher.Run run =
          launcher.run("solve", posed.options, "--picks", 1, "--gap", 0, "--time-limit", "60s");
      double found = posed.measure.applyAsDouble(run.number("value"));
      Tables.row(
          "%s | %s | %s | %s | %.0f",
          cells[0],
          cells[5],
          AlgorithmTable.against(found, Double.parseDouble(cells[5])),
          AlgorithmTable.against(posed.measure.applyAsDouble(run.number("upperBound")), found),
          run.seconds("solve"));
    }
  }

  private static Posed points(Launcher launcher, Path file, String size) throws IOException {
    PMedian problem = PMedian.ofPoints(section(file, "NODE_COORD_SECTION", "EOF"));
    Path log = problem.asLog(launcher.scratch("pmedian.csv"));
    return new Posed(
        List.of("--log", log, "--model", "best", "--size", size), problem::totalDistance);
  }

  /** Census blocks, each covered by a site at any block within the radius. */
  private static Posed city(Launcher launcher, Path file, String size, double radius)
      throws IOException {
    double[][] places = section(file, "NODE_COORD_SECTION", "DEMAND_SECTION");
    double[] people =
        Arrays.stream(section(file, "DEMAND_SECTION", "EOF")).mapToDouble(row -> row[0]).toArray();
    return covering(
        launcher,
        people,
        places.length,
        (site, block) -> metres(places[site], places[block]) <= radius,
        List.of("--size", size));
  }

  /** The haversine formula, on degrees north and east. */
  private static double metres(double[] from, double[] to) {
    double north = Math.sin(Math.toRadians(from[0] - to[0]) / 2);
    double east = Math.sin(Math.toRadians(from[1] - to[1]) / 2);
    double narrowing = Math.cos(Math.toRadians(from[0])) * Math.cos(Math.toRadians(to[0]));
    return 2 * EARTH_METRES * Math.asin(Math.sqrt(north * north + narrowing * east * east));
  }

  /** The file's third line has the costs, its fifth the profits, and from the seventh a matrix. */
  private static Posed budgeted(Launcher launcher, Path file, String budget) throws IOException {
    List<String> lines;
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      lines = text.lines().filter(line -> !line.isBlank()).toList();
    }
    double[] costs = numbers(lines.get(2));
    double[][] covers = lines.stream().skip(6).map(RecordTable::numbers).toArray(double[][]::new);
    List<String> items = new ArrayList<>(List.of("item,cost"));
    IntStream.range(0, costs.length).forEach(item -> items.add(item + "," + costs[item]));
    return covering(
        launcher,
        numbers(lines.get(4)),
        costs.length,
        (item, element) -> covers[item][element] > 0,
        List.of("--items", Files.write(launcher.scratch("costs.csv"), items), "--budget", budget));
  }

  private static Posed covering(
      Launcher launcher,
      double[] weights,
      int items,
      BiPredicate<Integer, Integer> covers,
      List<Object> limit)
      throws IOException {
    List<String> objectives = new ArrayList<>();
    for (int element : IntStream.range(0, weights.length).filter(at -> weights[at] > 0).toArray()) {
      String covering =
          IntStream.range(0, items)
              .filter(item -> covers.test(item, element))
              .mapToObj(item -> "\"" + item + "\"")
              .collect(Collectors.joining(","));
      objectives.add(
          "{\"weight\":%s,\"terms\":[{\"type\":\"max\",\"items\":[%s]}]}"
              .formatted(weights[element], covering));
    }
    Path file = Files.write(launcher.scratch("covering.jsonl"), objectives);
    double total = Arrays.stream(weights).sum();
    return new Posed(List.of("--objectives", file, limit), value -> value * total);
  }

  private static double[][] section(Path file, String start, String end) throws IOException {
    String text = Files.readString(file);
    return text.substring(text.indexOf(start) + start.length(), text.indexOf(end))
        .strip()
        .lines()
        .map(RecordTable::numbers)
        .toArray(double[][]::new);
  }

  private static double[] numbers(String line) {
    return Arrays.stream(line.strip().split("\\s+")).mapToDouble(Double::parseDouble).toArray();
  }
}
