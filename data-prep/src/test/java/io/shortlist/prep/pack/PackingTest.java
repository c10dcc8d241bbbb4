package io.shortlist.prep.pack;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PackingTest {
  @Test
  void whatIsPackedIsUnpacked() {
    Random random = new Random(1);
    double[] edges = {0, 0.5, 0.25, -1, 1e300, Double.POSITIVE_INFINITY, 0x1p30, 0x1p30 - 0.5};
    for (int trial = 0; trial < 5000; trial++) {
      long whole = trial == 0 ? Long.MIN_VALUE : random.nextLong() >> random.nextInt(64);
      double number = trial < edges.length ? edges[trial] : random.nextGaussian();
      Packer out = new Packer();
      out.count(whole);
      out.number(number);
      out.time(whole);
      out.text("é" + whole);
      Unpacker in = new Unpacker(out.toArray());
      assertThat(in.count()).isEqualTo(whole);
      assertThat(in.number()).isEqualTo(number);
      assertThat(in.time()).isEqualTo(whole);
      assertThat(in.text()).isEqualTo("é" + whole);
      assertThat(in.hasMore()).isFalse();
    }
  }

  @Test
  void idsAreNumberedAsAMapWould() {
    Random random = new Random(2);
    IdTable table = new IdTable();
    Map<String, Integer> numbers = new HashMap<>();
    for (int trial = 0; trial < 100_000; trial++) {
      // Ids on both sides of the length that fits a key, many differing in one place only.
      String id =
          "0".repeat(random.nextInt(12))
              + Integer.toString(random.nextInt(2000), 36)
              + "é".repeat(random.nextInt(3));
      numbers.putIfAbsent(id, numbers.size());
      assertThat(table.add(id)).isEqualTo(numbers.get(id));
    }
    int[] found = table.numbersOf(table.packed());
    numbers.forEach((id, number) -> assertThat(table.id(found[number])).isEqualTo(id));
  }
}
