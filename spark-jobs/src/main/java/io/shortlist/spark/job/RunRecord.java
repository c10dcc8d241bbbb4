package io.shortlist.spark.job;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shortlist.prep.Input;
import io.shortlist.prep.cluster.Engine;
import io.shortlist.prep.items.ItemIndex;
import io.shortlist.prep.load.Workload;
import io.shortlist.prep.option.Option;
import io.shortlist.prep.option.OptionValues;
import io.shortlist.spark.output.CatalogFiles;
import io.shortlist.spark.output.Json;
import io.shortlist.spark.output.OutputFolder;
import io.shortlist.spark.report.Report;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;

/** The record of one job while it runs: its summary, the details for its report, and its clock. */
public final class RunRecord {
  /** A Spark setting. The launcher gives each submission its own, which a retried driver keeps. */
  private static final String ID_SETTING = "spark.shortlist.runId";

  /** Null where a command has no such figure, so that a script can read any summary alike. */
  private static final List<String> ALWAYS_PRESENT =
      List.of(
          "objectives",
          "items",
          "size",
          "picks",
          "algorithm",
          "engine",
          "value",
          "valueExact",
          "upperBound",
          "gap",
          "iterations",
          "stopReason");

  private final long start = System.nanoTime();
  private final ObjectNode summary = Json.object();
  private final ObjectNode details = Json.object();
  private final ObjectNode seconds = Json.object().put("read", 0.0).put("solve", 0.0);
  private final List<String> notes = new ArrayList<>();
  private final Consumer<String> listener;
  private final UnaryOperator<String> spelling;
  private long lap = start;

  /** The listener hears each note as it is made. */
  public RunRecord(String command, Consumer<String> listener) {
    this(command, listener, note -> note);
  }

  /** The same for a caller who knows the options by other names than their flags. */
  public RunRecord(String command, Consumer<String> listener, UnaryOperator<String> spelling) {
    this.spelling = spelling;
    this.listener = listener;
    summary.put("command", command);
  }

  public static String id(SparkConf settings) {
    return settings.get(ID_SETTING, UUID.randomUUID().toString());
  }

  /** The content of summary.json. */
  public ObjectNode summary() {
    return summary;
  }

  /** What the report shows beyond the summary. */
  public ObjectNode details() {
    return details;
  }

  /** Tells the user what was assumed or adjusted, now and in the summary. */
  public void note(String note) {
    String spelled = spelling.apply(note);
    notes.add(spelled);
    listener.accept(spelled);
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  public void startPhase() {
    lap = System.nanoTime();
  }

  /** Adds the time since the last phase began or ended to {@code seconds}, and returns it. */
  public double endPhase(String name) {
    long begun = lap;
    startPhase();
    double spent = secondsSince(begun);
    seconds.put(name, Math.round((seconds.path(name).asDouble() + spent) * 1e4) / 1e4);
    return spent;
  }

  /** Opens the input, and records what was found and assumed. */
  public Workload read(SparkSession spark, Input input, Engine engine) {
    Workload workload = input.load(spark, engine);
    workload.notes().forEach(this::note);
    summary.put("items", workload.items().size());
    workload.neighbourRecall().ifPresent(recall -> summary.put("neighbourRecall", recall));
    return workload;
  }

  /** Counts the rows that were skipped, and keeps them for the output. */
  public void stageBadRows(Workload workload, OutputFolder output) throws IOException {
    summary.put("badRows", workload.badRows());
    if (workload.badRows() > 0) {
      workload.writeBadRows(output.staging().path().toString());
    }
  }

  void stageCatalog(List<CatalogFiles.Row> rows, OutputFolder output) throws IOException {
    CatalogFiles.write(output.staging(), rows);
    details.set("catalog", Json.MAPPER.valueToTree(rows));
  }

  /** A mistyped id looks just like an item that has gone, so some are shown by name. */
  void noteAbsent(List<String> ids, ItemIndex items, String which, String outcome) {
    List<String> absent = ids.stream().distinct().filter(id -> items.indexOf(id) < 0).toList();
    if (!absent.isEmpty()) {
      String some = String.join("\", \"", absent.subList(0, Math.min(3, absent.size())));
      note(
          "Items %s that are not in the input %s: %d (\"%s\"%s)."
              .formatted(which, outcome, absent.size(), some, absent.size() > 3 ? ", ..." : ""));
    }
  }

  void noteWorthless(double value) {
    if (value == 0) {
      note(
          "The catalog has a value of 0, which usually means that a column was misread, or that ids"
              + " are written differently in two files.");
    }
  }

  /** Repeats those of a command's options that belong in a summary. A list of one is its value. */
  public void describe(OptionValues given, List<Option<?>> options) {
    options.stream()
        .filter(option -> option.is(Option.Trait.IN_SUMMARY))
        .forEach(option -> summary.set(option.key(), Json.MAPPER.valueToTree(given.plain(option))));
  }

  /** Completes the summary, writes the report and publishes all that was staged. */
  public void publish(OutputFolder output) throws IOException {
    ALWAYS_PRESENT.stream().filter(key -> !summary.has(key)).forEach(summary::putNull);
    summary.set("seconds", seconds.put("total", secondsSince(start)));
    ArrayNode written = summary.putArray("notes");
    notes.forEach(written::add);
    output.staging().write("report.html", Report.html(summary, details));
    output.publish(summary);
  }

  static double secondsSince(long nanos) {
    return Math.round((System.nanoTime() - nanos) / 1e5) / 1e4;
  }
}
