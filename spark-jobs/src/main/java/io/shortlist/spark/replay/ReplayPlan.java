package io.shortlist.spark.replay;

import io.shortlist.core.online.PolicyPlayer;
import io.shortlist.core.online.PolicyVariant;
import io.shortlist.core.online.Schedule;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * All that is played on one sequence. It travels in closures, never as data.
 *
 * @param items the size of the ground set
 * @param seeds one for each run
 */
record ReplayPlan(int items, List<PolicyVariant> variants, Schedule schedule, long[] seeds)
    implements Serializable {
  ReplayPlan only(int run) {
    return new ReplayPlan(items, variants, schedule, new long[] {seeds[run]});
  }

  /** A player for one of the equal groups into which a variant's runs are divided. */
  PolicyPlayer player(int variant, int group, int groups) {
    long[] own =
        Arrays.copyOfRange(
            seeds, group * seeds.length / groups, (group + 1) * seeds.length / groups);
    return new PolicyPlayer(items, variants.get(variant), schedule, own);
  }
}
