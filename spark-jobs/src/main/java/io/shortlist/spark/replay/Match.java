package io.shortlist.spark.replay;

import io.shortlist.core.online.Contender;
import io.shortlist.core.online.Player;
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
record Match(int items, List<Contender> contenders, Schedule schedule, long[] seeds)
    implements Serializable {
  Match only(int run) {
    return new Match(items, contenders, schedule, new long[] {seeds[run]});
  }

  /** A player for one of the equal groups into which a contender's runs are divided. */
  Player player(int contender, int group, int groups) {
    long[] own =
        Arrays.copyOfRange(
            seeds, group * seeds.length / groups, (group + 1) * seeds.length / groups);
    return new Player(items, contenders.get(contender), schedule, own);
  }
}
