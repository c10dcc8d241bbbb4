package io.shortlist.core.exact;

import io.shortlist.core.anneal.RankedLists;
import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.objective.Block;
import io.shortlist.core.pass.LocalObjectives;
import io.shortlist.core.pass.Objectives;
import io.shortlist.core.pass.Pass;
import io.shortlist.core.search.Valuation;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The problem on the items that a better catalog could hold, in this JVM's memory if it fits.
 *
 * @param objectives the same as {@code local} if there is that
 * @param lists the objectives again, if they are in memory and have that form
 */
record NarrowedProblem(
    Objectives objectives,
    @Nullable LocalObjectives local,
    @Nullable RankedLists lists,
    CatalogRule rule,
    PickRule picks,
    ValueUnit unit) {

  /** The objectives where they are, to be searched by passes. */
  NarrowedProblem(Objectives objectives, CatalogRule rule, PickRule picks, ValueUnit unit) {
    this(objectives, null, null, rule, picks, unit);
  }

  NarrowedProblem inMemory() {
    List<Block> blocks = objectives.pass(new Collecting());
    LocalObjectives held =
        LocalObjectives.of(objectives.items(), blocks, objectives.totals()).sequential();
    return new NarrowedProblem(
        held, held, RankedLists.of(held, picks).orElse(null), rule, picks, unit);
  }

  Valuation valued(int[] catalog) {
    return Valuation.of(objectives, picks, catalog);
  }

  /** About the operations that one valuation takes. */
  long valuingWork() {
    return (lists == null ? 20 : 1) * objectives.totals().entries() + rule.items();
  }

  private record Collecting() implements Pass<List<Block>> {
    @Override
    public List<Block> fold(Iterator<Block> blocks) {
      List<Block> all = new ArrayList<>();
      blocks.forEachRemaining(all::add);
      return all;
    }

    @Override
    public List<Block> merge(List<Block> first, List<Block> second) {
      first.addAll(second);
      return first;
    }
  }
}
