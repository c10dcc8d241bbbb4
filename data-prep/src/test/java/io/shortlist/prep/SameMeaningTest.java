package io.shortlist.prep;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortlist.core.objective.Request;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Drawn tables, in every format and by every route, against the values that they were drawn from.
 */
class SameMeaningTest extends Fixtures {
  private static final long FIRST_SECOND = 1_710_000_000;
  private static final List<String> AWKWARD =
      List.of("007", "7x", "a b", "50%", "x=y", "a/b", "app.download", "a+b", "a:b", "_q", "v~");

  /**
   * A type of column.
   *
   * @param sql makes a value of the number N
   * @param inText the same for formats that lack the type; null if it is the same
   * @param meaning what that value stands for
   */
  private record Type<T>(String sql, String inText, IntFunction<T> meaning) {
    String of(String column, boolean text) {
      return (text && inText != null ? inText : sql).replace("N", column);
    }
  }

  private static final List<Type<String>> IDS =
      List.of(
          new Type<>("concat('é,\"', N)", null, n -> "é,\"" + n),
          new Type<>("N", null, Integer::toString),
          new Type<>("9007199254740993 + N", null, n -> Long.toString(9007199254740993L + n)),
          new Type<>("cast(10 * N as decimal(20, 0))", null, n -> Integer.toString(10 * n)),
          new Type<>("double(N)", "N", Integer::toString),
          new Type<>("binary(concat('b', N))", "concat('b', N)", n -> "b" + n),
          new Type<>(
              "date_add(date'2024-01-01', N)",
              null,
              n -> LocalDate.of(2024, 1, 1).plusDays(n).toString()),
          new Type<>("lpad(string(N), 4, '0')", null, "%04d"::formatted));

  private static final List<Type<Double>> SCORES =
      List.of(
          new Type<>("N", null, n -> (double) n),
          new Type<>("bigint(N)", null, n -> (double) n),
          new Type<>("float(N / 10)", null, n -> n / 10.0),
          new Type<>("N / 8", null, n -> n / 8.0),
          new Type<>("cast(N / 8 as decimal(9, 3))", null, n -> n / 8.0),
          new Type<>("N > 0", null, n -> 1.0),
          new Type<>("string(N / 4)", null, n -> n / 4.0),
          new Type<>("smallint(N)", null, n -> (double) n));

  /** The hours run over the night in which New York's clocks change. */
  private static final List<Type<Long>> TIMES =
      List.of(
          new Type<>(
              "timestamp_millis(" + 1000 * FIRST_SECOND + " + 3600001 * N)",
              null,
              n -> 1000 * FIRST_SECOND + 3_600_001L * n),
          new Type<>(
              "timestamp_ntz'2024-03-09 16:00:00' + make_dt_interval(0, N)",
              null,
              n -> 1000 * FIRST_SECOND + 3_600_000L * n),
          new Type<>(
              "date_add(date'1970-01-01', 19790 + N)", null, n -> 86_400_000L * (19_790 + n)),
          new Type<>(FIRST_SECOND + " + N", null, n -> 1000 * (FIRST_SECOND + n)));

  private TimeZone zone;

  @BeforeEach
  void moveToNewYork() {
    zone = TimeZone.getDefault();
    TimeZone.setDefault(TimeZone.getTimeZone("America/New_York"));
    spark().conf().set("spark.sql.sources.partitionColumnTypeInference.enabled", false);
  }

  @AfterEach
  void moveBack() {
    TimeZone.setDefault(zone);
    spark().conf().unset("spark.sql.sources.partitionColumnTypeInference.enabled");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void everyRouteGivesTheRequestsThatWereWritten(int seed) {
    Random random = new Random(seed);
    boolean partitioned = seed % 3 == 0;
    boolean nested = seed % 2 == 0 ^ seed > 3;
    Type<String> user =
        partitioned
            ? new Type<>("array('" + String.join("', '", AWKWARD) + "')[N]", null, AWKWARD::get)
            : IDS.get(random.nextInt(IDS.size()));
    Type<String> item = IDS.get(seed);
    Type<Double> score = SCORES.get(3 * seed % SCORES.size());
    Type<Long> time = TIMES.get(seed % TIMES.size());

    List<Row> drawn = new ArrayList<>();
    Map<String, Map<String, Double>> scores = new TreeMap<>();
    Map<String, Long> times = new TreeMap<>();
    for (int pair = 0; pair < 5 * AWKWARD.size(); pair += 1 + random.nextInt(2)) {
      Integer[] row = {
        pair / 5, pair % 5 + 5 * random.nextInt(2), 1 + random.nextInt(9), random.nextInt(30)
      };
      if (random.nextInt(6) == 0) {
        row[1 + random.nextInt(2)] = null;
      } else {
        String request = user.meaning.apply(row[0]);
        scores
            .computeIfAbsent(request, id -> new TreeMap<>())
            .put(item.meaning.apply(row[1]), score.meaning.apply(row[2]));
        times.merge(request, time.meaning.apply(row[3]), Math::min);
      }
      drawn.add(RowFactory.create((Object[]) row));
    }
    Dataset<Row> numbers =
        spark()
            .createDataFrame(drawn, StructType.fromDDL("u int, i int, s int, t int"))
            .coalesce(1);

    for (String format : List.of("csv", "json", "parquet", "orc", "avro")) {
      boolean text = List.of("csv", "json").contains(format);
      String pair =
          !nested || format.equals("csv")
              ? "%s item;%s score"
              : "named_struct('item', %s, 'score', %s) event";
      String columns =
          "%s time;cast(null as string) unused;%s;%s user"
              .formatted(
                  time.of("t", text),
                  pair.formatted(item.of("i", text), score.of("s", text)),
                  user.of("u", text));
      Map<String, String> options =
          Map.of("header", "true", "escape", "\"", "ignoreNullFields", "false");
      numbers
          .selectExpr(columns.split(";"))
          .write()
          .options(options)
          .partitionBy(partitioned ? new String[] {"user"} : new String[0])
          .format(format)
          .save(path(format));
      Map.of(
              "--log", Input.log(path(format)),
              "--sql", Input.log(path(format)).query("select * from log"),
              "DataFrame",
                  Input.log(spark().read().options(options).format(format).load(path(format))))
          .forEach(
              (route, input) -> {
                Loaded loaded = load(input.skippingBadRows());
                assertThat(loaded.scores()).as("%s by %s", format, route).isEqualTo(scores);
                assertThat(
                        loaded.requests().stream()
                            .collect(Collectors.toMap(Request::id, Request::time)))
                    .as("the times of %s by %s", format, route)
                    .isEqualTo(times);
              });
    }
  }
}
