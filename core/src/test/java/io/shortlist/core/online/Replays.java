package io.shortlist.core.online;

import io.shortlist.core.objective.Block;
import io.shortlist.core.objective.BlockBuilder;
import io.shortlist.core.objective.Objective;
import io.shortlist.core.objective.ObjectiveBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Small sequences, and replays of them that keep every move. */
final class Replays {
  /** A finished replay. */
  record Played(Curve curve, List<StepCatalogs> moves) {
    List<String> catalogs() {
      return moves.stream().map(move -> Arrays.deepToString(move.catalogs)).toList();
    }
  }

  private Replays() {}

  /** Requests of up to three sum and max terms, which favour the low items. */
  static List<Objective> sequence(long seed, int items, int length, double scale) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Objective> sequence = new ArrayList<>();
    ObjectiveBuilder builder = Objective.builder();
    while (sequence.size() < length) {
      for (int terms = random.nextInt(4); terms > 0; terms--) {
        int[] wanted =
            random.doubles(3).mapToInt(draw -> (int) (items * draw * draw)).distinct().toArray();
        double[] weights = random.ints(wanted.length, 1, 5).asDoubleStream().toArray();
        if (random.nextBoolean()) {
          builder.max(scale, wanted, weights);
        } else {
          builder.sum(scale, random.nextInt(2, 9), wanted, weights);
        }
      }
      sequence.add(builder.build());
    }
    return sequence;
  }

  /** The weight of the request at a place in any sequence here. */
  static double weight(int place) {
    return 1 + place % 3;
  }

  /** Blocks of seven requests, so that steps and blocks end in different places. */
  static RequestCursor cursor(List<Objective> sequence, int skipped) {
    List<Block> blocks = new ArrayList<>();
    BlockBuilder builder = new BlockBuilder();
    for (int place = 0; place < sequence.size(); place++) {
      builder.add(sequence.get(place), weight(place));
      if (place % 7 == 6 || place == sequence.size() - 1) {
        blocks.add(builder.build());
      }
    }
    return new RequestCursor(blocks.iterator(), skipped);
  }

  static Played play(
      int items, PolicyVariant variant, List<Objective> sequence, int batch, int runs) {
    Schedule schedule = Schedule.every(batch, sequence.size());
    List<StepCatalogs> moves = new ArrayList<>();
    PolicyPlayer player =
        new PolicyPlayer(items, variant, schedule, LongStream.range(0, runs).toArray());
    List<RewardRecord> records = player.play(cursor(sequence, 0), moves::add);
    return new Played(new Curve(variant, schedule, records), moves);
  }

  /** The best allowed picks out of a catalog, by trying every subset. */
  static double bestPicks(Objective objective, int[] catalog, PolicyVariant variant) {
    double best = 0;
    for (int subset = 0; subset < 1 << catalog.length; subset++) {
      int[] picks = Arrays.stream(members(subset)).map(index -> catalog[index]).toArray();
      if (variant.rule().allows(picks, picks.length)) {
        best =
            Math.max(best, objective.value(item -> IntStream.of(picks).anyMatch(p -> p == item)));
      }
    }
    return best;
  }

  static int[] members(int mask) {
    return IntStream.range(0, Integer.SIZE - Integer.numberOfLeadingZeros(mask))
        .filter(bit -> (mask >> bit & 1) != 0)
        .toArray();
  }
}
