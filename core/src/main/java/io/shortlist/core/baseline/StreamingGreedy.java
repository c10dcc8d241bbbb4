package io.shortlist.core.baseline;

import io.shortlist.core.BadInputException;
import io.shortlist.core.constraint.CatalogRoom;
import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.objective.Block;
import io.shortlist.core.oracle.DropoutScan;
import io.shortlist.core.pass.Job;
import io.shortlist.core.pass.LocalObjectives;
import io.shortlist.core.pass.Objectives;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Replacement-Streaming (Mitrovic, Kazemi, Zadimoghaddam and Karbasi, 2018). For each threshold of
 * a geometric grid it goes once through the items, and keeps one if its mean Replacement-Greedy
 * gain reaches the threshold. A request's gain counts only if it is at least its present value
 * divided by the picks. Under a size alone the best of these catalogs reaches 1/7 of the optimum.
 *
 * <p>Unlike the published form, it gives what room is left to the most popular items. The items
 * stream, not the requests: one task holds all objectives. It does not weigh costs.
 */
public final class StreamingGreedy {
  /** From one threshold to the next. The guarantee holds up to 2; finer grids find more. */
  private static final double STEP = 1.25;

  /** The analysis needs a threshold near the optimum divided by this and the size. */
  private static final int SHARE = 7;

  private final LocalObjectives objectives;
  private final Postings postings;
  private final PickRule rule;
  private final boolean[] kept;
  private final RememberedPicks remembered;
  private final ReplacingPicks picks;
  private final DropoutScan scan;

  private StreamingGreedy(LocalObjectives objectives, Postings postings, PickRule rule) {
    this.objectives = objectives;
    this.postings = postings;
    this.rule = rule;
    this.kept = new boolean[objectives.items()];
    this.remembered = new RememberedPicks(objectives.blocks());
    this.picks = new ReplacingPicks(objectives.items(), rule);
    this.scan = new DropoutScan(rule);
  }

  public static int[] catalog(Objectives objectives, CatalogRule allowed, PickRule rule) {
    double[] alone = objectives.worthAlone();
    return allowed.filled(published(objectives, allowed, rule, alone), alone);
  }

  /** The best catalog of any threshold, which may leave room. */
  static int[] published(
      Objectives objectives, CatalogRule allowed, PickRule rule, double[] alone) {
    long bytes = Postings.bytes(objectives.totals());
    if (bytes > objectives.room().inTask()) {
      throw new BadInputException(
          "streaming holds all requests in one task, and these need %d MB, which is more than it has. Give it more memory, or use replacement-greedy."
              .formatted(bytes >> 20));
    }
    Job<List<int[]>> job = local -> catalogs(local, allowed, rule, alone);
    return ReplacementGreedy.best(objectives, rule, objectives.gathered(List.of(job)).get(0));
  }

  private static List<int[]> catalogs(
      LocalObjectives objectives, CatalogRule allowed, PickRule rule, double[] alone) {
    Postings postings = new Postings(objectives);
    double highest =
        IntStream.range(0, alone.length)
            .filter(allowed::isFree)
            .mapToDouble(item -> alone[item])
            .reduce(0, Math::max);
    List<int[]> catalogs = new ArrayList<>();
    // Under a matroid the item worth most alone may be barred, so the grid goes on while room is
    // left.
    boolean full = false;
    for (double share = 1; !full && share > 1e-9; share /= STEP) {
      int[] catalog =
          new StreamingGreedy(objectives, postings, rule).stream(allowed, alone, share * highest);
      catalogs.add(catalog);
      full =
          share * SHARE * allowed.size() < 1
              && (rule.isUniform() || catalog.length == allowed.size());
    }
    return catalogs;
  }

  private int[] stream(CatalogRule allowed, double[] alone, double threshold) {
    IntArrayList catalog = IntArrayList.of(allowed.kept());
    catalog.forEach(this::keep);
    CatalogRoom room = new CatalogRoom(allowed);
    for (int item = 0; item < alone.length; item++) {
      if (alone[item] >= threshold && room.fits(item) && meanGain(item) >= threshold) {
        room.add(item);
        catalog.add(item);
        keep(item);
      }
    }
    return catalog.intStream().sorted().toArray();
  }

  private double meanGain(int item) {
    long sum = 0;
    for (int posting = postings.first(item); posting < postings.first(item + 1); posting++) {
      Block block = objectives.blocks().get(postings.block(posting));
      int index = postings.index(posting);
      double gain =
          block.isDropout(block.firstTerm(index))
              ? expectedGain(block, block.firstTerm(index), item)
              : countedGain(posting, item);
      sum += (long) (gain * objectives.totals().units().factor(block.weight(index)));
    }
    return objectives.totals().units().mean(sum);
  }

  /** A dropout term has no picks to keep from churning, so all of its gain counts. */
  private double expectedGain(Block block, int term, int item) {
    double without = scan.load(block, term, kept);
    kept[item] = true;
    double with = scan.load(block, term, kept);
    kept[item] = false;
    return Math.max(0, with - without);
  }

  /** Leaves the request loaded, and the item weighed. */
  private double countedGain(int posting, int item) {
    picks.load(objectives.blocks().get(postings.block(posting)), postings.index(posting));
    remembered.recall(postings.block(posting), postings.index(posting), picks);
    int slot = picks.slot(item);
    picks.weigh(slot, slot + 1);
    return picks.gain(slot) * rule.picks() >= picks.value() ? picks.gain(slot) : 0;
  }

  private void keep(int item) {
    for (int posting = postings.first(item); posting < postings.first(item + 1); posting++) {
      Block block = objectives.blocks().get(postings.block(posting));
      int index = postings.index(posting);
      if (!block.isDropout(block.firstTerm(index)) && countedGain(posting, item) > 0) {
        picks.take(picks.slot(item));
        remembered.remember(postings.block(posting), index, picks);
      }
    }
    kept[item] = true;
  }
}
