package io.shortlist.prep.load;

import static java.util.Objects.requireNonNullElse;

import io.shortlist.core.BadInputException;
import io.shortlist.core.objective.Request;
import io.shortlist.prep.Model;
import io.shortlist.prep.history.AlsSettings;
import io.shortlist.prep.history.History;
import io.shortlist.prep.history.RecordedRequest;
import io.shortlist.prep.items.GroundSet;
import io.shortlist.prep.items.ItemFile;
import io.shortlist.prep.log.EdgeReading;
import io.shortlist.prep.log.LogReading;
import io.shortlist.prep.log.LogRequests;
import io.shortlist.prep.log.LogSmells;
import io.shortlist.prep.model.Als;
import io.shortlist.prep.model.Graph;
import io.shortlist.prep.model.Influence;
import io.shortlist.prep.model.Nearest;
import io.shortlist.prep.model.ScoreModel;
import io.shortlist.prep.model.Topics;
import io.shortlist.prep.objective.EmbeddingReading;
import io.shortlist.prep.objective.ObjectiveReading;
import io.shortlist.prep.prepared.PackedCopy;
import io.shortlist.prep.scan.Origins;
import io.shortlist.prep.scan.Scan;
import io.shortlist.prep.scan.Tally;
import io.shortlist.prep.scan.TimeRule;
import io.shortlist.prep.scan.TimeRule.Timeline;
import io.shortlist.prep.source.Source;
import io.shortlist.prep.table.ColumnRole;
import io.shortlist.prep.table.ReadOptions;
import io.shortlist.prep.table.TableKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;

/** One load of an input: scan the rows, index the items, apply the model. */
public final class Loader {
  private static final int DEFAULT_NEAREST = 50;
  private static final int DEFAULT_RANK = 16;
  private static final int DEFAULT_CASCADES = 100;

  private final SparkSession spark;
  private final InputSettings settings;
  private final ReadOptions options;
  private final TimeRule times;
  private final ItemFile itemFile;
  private final List<String> notes;
  private final Scans scans;
  private final List<Runnable> releases = new ArrayList<>();

  private OptionalDouble recall = OptionalDouble.empty();

  private Loader(
      SparkSession spark, InputSettings settings, ItemFile itemFile, List<String> notes) {
    this.notes = notes;
    this.spark = spark;
    this.settings = settings;
    this.options = settings.options;
    this.times = settings.timeRule();
    this.scans = new Scans(spark, settings, notes);
    releases.add(scans::close);
    this.itemFile = itemFile;
  }

  public static LoadedInput load(SparkSession spark, InputSettings settings) {
    settings.check();
    List<String> notes = new ArrayList<>();
    SideFiles side = SideFiles.read(spark, settings, notes);
    PackedCopy packed = side.packed();
    Loader loader = new Loader(spark, settings, side.itemFile(), notes);
    try {
      Source source =
          loader.scans.queried(
              side.source(), settings.is(Model.INFLUENCE) ? TableKind.EDGES : TableKind.LOG);
      return switch (settings.kind) {
        case OBJECTIVES ->
            packed != null
                ? loader.prepared(packed)
                : loader.objectives(source, ObjectiveReading.Form.TERMS);
        case TEAMS -> loader.objectives(source, ObjectiveReading.Form.QUADRATIC);
        case EMBEDDINGS -> loader.embeddings(source);
        case LOG -> settings.is(Model.INFLUENCE) ? loader.influence(source) : loader.log(source);
      };
    } catch (Exception e) { // Spark throws checked exceptions undeclared.
      loader.releases.forEach(Runnable::run);
      throw e;
    }
  }

  private LoadedInput objectives(Source source, ObjectiveReading.Form form) {
    Scan scan = scans.of(source, new ObjectiveReading(form, options, times), times);
    GroundSet items = groundSet(scan.items());
    return stated(
        scan, timeline -> ObjectiveReading.requests(scan, items.table(), timeline), items);
  }

  private LoadedInput prepared(PackedCopy copy) {
    List<String> ids = copy.items();
    notes.add(settings.name() + ": " + copy.describeFirst(ids));
    GroundSet items = groundSet(ids);
    int[] numbers = new int[ids.size()];
    Arrays.setAll(
        numbers,
        item -> ids.size() == items.index.size() ? item : items.index.indexOf(ids.get(item)));
    Origins origins = new Origins(new String[] {settings.name()}, "row", new long[0]);
    return stated(
        settings.name(),
        copy.tally(),
        origins,
        timeline -> copy.requests(numbers, timeline),
        items);
  }

  private LoadedInput log(Source source) {
    double minScore = requireNonNullElse(settings.minScore, Double.NEGATIVE_INFINITY);
    boolean scoresMatter = !settings.is(Model.COVERAGE) || settings.minScore != null;
    Scan scan = scans.of(source, new LogReading(options, times, minScore, scoresMatter), times);
    takeTitles(scan);
    GroundSet items = groundSet(scan.items());
    notes.addAll(LogSmells.of(scan, items.requested()));
    Timeline timeline = times.over(scan.name(), scan.total(), notes);
    JavaRDD<RecordedRequest> recorded = LogRequests.of(scan, items.table(), timeline);
    if (options.columns.containsKey(ColumnRole.WEIGHT)) {
      LogRequests.checkWeights(scan, recorded);
    }
    Broadcast<ScoreModel> model = scan.broadcast(scoreModel(items));
    JavaRDD<Request> requests =
        recorded.map(
            one -> one.request(one.objective(model.value()), timeline.decay(one.lastTime())));
    long rows = scan.total().rows;
    if (!settings.is(Model.ALS)) {
      return workload(
          requests,
          items,
          timeline.timed(),
          () -> new History(recorded, rows, model, null, timeline, scan.origins()));
    }
    AlsSettings learning =
        new AlsSettings(
            requireNonNullElse(settings.rank, DEFAULT_RANK),
            requireNonNullElse(settings.feedback, Als.Feedback.IMPLICIT),
            settings.seed,
            requireNonNullElse(settings.nearest, DEFAULT_NEAREST));
    Als als = new Als(requests, rows, learning.rank(), learning.feedback(), learning.seed());
    releases.add(als::close);
    return workload(
        als.requests(noted(als.nearest(learning.nearest(), search()))),
        items,
        timeline.timed(),
        () ->
            new History(
                recorded,
                rows,
                scan.broadcast(ScoreModel.best()),
                learning,
                timeline,
                scan.origins()));
  }

  /** The item file's titles come first. */
  private void takeTitles(Scan log) {
    Map<String, String> titles = log.titles();
    titles.forEach(itemFile.titles::putIfAbsent);
    if (titles.isEmpty() && log.total().titledRows > 0) {
      notes.add(log.name() + ": the titles are not used, since they do not go with the items.");
    }
  }

  private Nearest.Search search() {
    return requireNonNullElse(settings.nearestSearch, Nearest.Search.AUTO);
  }

  private Nearest noted(Nearest nearest) {
    nearest.note().ifPresent(notes::add);
    recall = nearest.recall();
    return nearest;
  }

  private ScoreModel scoreModel(GroundSet items) {
    return switch (settings.model()) {
      case BEST -> ScoreModel.best();
      case COVERAGE -> ScoreModel.coverage();
      case TOPICS -> ScoreModel.topics(topics(items));
      case TOPIC_COVERAGE -> ScoreModel.topicCoverage(topics(items));
      default -> ScoreModel.sum(requireNonNullElse(settings.cap, Double.POSITIVE_INFINITY));
    };
  }

  private Topics topics(GroundSet items) {
    long without = itemFile.topics.isEmpty() ? 0 : items.withoutTopics();
    if (without == items.requested()) {
      throw new BadInputException(
          "None of the input's items has a topic in the item file."
              + " Check that both write their ids the same way.");
    }
    if (without > 0) {
      notes.add("Items without topics, which are worth nothing under this model: " + without + ".");
    }
    return items.topics();
  }

  private LoadedInput influence(Source source) {
    Scan scan = scans.of(source, new EdgeReading(options, settings.edgeProbability), times);
    GroundSet nodes = groundSet(scan.items());
    Graph.Builder edges = EdgeReading.edges(scan, nodes.table());
    Graph graph = (settings.undirected ? edges.bothWays() : edges).build();
    int cascades = requireNonNullElse(settings.cascades, DEFAULT_CASCADES);
    notes.add(
        "Each request is one of %d cascades over edges that run %s."
            .formatted(cascades, graph.isSymmetric() ? "both ways" : "from source to target only"));
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    JavaRDD<Request> requests =
        Influence.requests(context, graph, topics(nodes), cascades, settings.seed);
    return stated(scan, timeline -> requests, nodes);
  }

  private LoadedInput embeddings(Source source) {
    Source requests = settings.requestEmbeddings;
    TimeRule itemTimes = requests == null ? times : TimeRule.NONE;
    Scan scan =
        scans.of(source, new EmbeddingReading(ColumnRole.ITEM, 0, options, itemTimes), itemTimes);
    Map<String, double[]> byId = EmbeddingReading.collect(scan);
    GroundSet items = groundSet(List.copyOf(byId.keySet()));
    SortedMap<Integer, double[]> vectors = new TreeMap<>();
    byId.forEach((id, vector) -> vectors.put(items.index.indexOf(id), vector));
    if (requests == null) {
      notes.add("Without --request-embeddings, each item is also a request.");
    } else {
      int dimensions = vectors.values().iterator().next().length;
      scan =
          scans.of(
              requests,
              new EmbeddingReading(ColumnRole.REQUEST, dimensions, options, times),
              times);
    }
    Nearest.Choice choice =
        new Nearest.Choice(
            requireNonNullElse(settings.similarity, Nearest.Similarity.COSINE),
            requireNonNullElse(settings.nearest, DEFAULT_NEAREST),
            search(),
            settings.seed);
    Nearest nearest = noted(Nearest.of(vectors, EmbeddingReading.vectors(scan), choice));
    Scan asking = scan;
    return stated(scan, timeline -> EmbeddingReading.requests(asking, nearest, timeline), items);
  }

  private GroundSet groundSet(List<String> requested) {
    GroundSet items = new GroundSet(requested, itemFile, settings.alsoItems);
    if (items.index.size() == 0) {
      throw new BadInputException(
          settings.name() + " names no items, so there is nothing to choose from.");
    }
    notes.addAll(items.notes());
    return items;
  }

  /** The workload of requests whose objectives need no model of scores. */
  private LoadedInput stated(
      Scan scan, Function<Timeline, JavaRDD<Request>> requests, GroundSet items) {
    return stated(scan.name(), scan.total(), scan.origins(), requests, items);
  }

  private LoadedInput stated(
      String name,
      Tally total,
      Origins origins,
      Function<Timeline, JavaRDD<Request>> requests,
      GroundSet items) {
    Timeline timeline = times.over(name, total, notes);
    Timeline ageless = timeline.halving(0, Double.POSITIVE_INFINITY);
    return workload(
        requests.apply(timeline),
        items,
        timeline.timed(),
        () ->
            new History(
                requests.apply(ageless).map(RecordedRequest::stating),
                total.rows,
                JavaSparkContext.fromSparkContext(spark.sparkContext())
                    .broadcast(ScoreModel.best()),
                null,
                timeline,
                origins));
  }

  private LoadedInput workload(
      JavaRDD<Request> requests, GroundSet items, boolean timed, Supplier<History> history) {
    return new LoadedInput(
        requests, items.index, List.copyOf(notes), timed, history, recall, scans.all, releases);
  }
}
