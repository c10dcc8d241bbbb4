package io.shortlist.prep.parse;

import static io.shortlist.prep.table.BadRowException.quote;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.prep.table.BadRowException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A team's worth h·y + ½ yᵀHy as a sum of threshold potentials. With y<sub>i</sub>y<sub>j</sub> =
 * y<sub>i</sub> + y<sub>j</sub> − min(1, y<sub>i</sub> + y<sub>j</sub>), it is (h + H·1)·y plus
 * −H<sub>ij</sub> min(1, y<sub>i</sub> + y<sub>j</sub>) for each pair. So H must be symmetric, zero
 * on its diagonal and nowhere positive, and h + H·1 must not be negative.
 */
final class Quadratic {
  /** Relative slack for numbers that were rounded when they were written. */
  private static final double SLACK = 1e-9;

  private Quadratic() {}

  /** The terms of a row with the keys h, H and, unless they are 0, 1, 2 and so on, items. */
  static List<StatedTerm> terms(JsonNode row, String id) {
    double[] h = Fields.numbers(row.path("h"), "h");
    String[] items =
        Fields.isMissing(row.path("items"))
            ? IntStream.range(0, h.length).mapToObj(Integer::toString).toArray(String[]::new)
            : Fields.items(row.path("items"));
    double[][] overlaps = matrix(row.path("H"), h.length, items.length);
    String task = id.isEmpty() ? "the task" : "the task " + quote(id);
    List<StatedTerm> terms = new ArrayList<>();
    double[] linear = h.clone();
    for (int i = 0; i < h.length; i++) {
      for (int j = 0; j < h.length; j++) {
        check(overlaps, i, j, items, task);
        linear[i] += overlaps[i][j];
        if (i < j && overlaps[i][j] < 0) {
          String[] pair = {items[i], items[j]};
          terms.add(new StatedTerm(false, -overlaps[i][j], 1, pair, new double[] {1, 1}));
        }
      }
      if (linear[i] < -SLACK * Math.abs(h[i])) {
        throw new BadRowException(
            "%s is not a sum of threshold potentials: h + H*1 is %s for the item %s, and must not be negative. Raise its h or shrink its row of H"
                .formatted(task, (float) linear[i], quote(items[i])));
      }
      linear[i] = Math.max(0, linear[i]);
    }
    terms.add(new StatedTerm(false, 1, Double.POSITIVE_INFINITY, items, linear));
    return terms;
  }

  private static double[][] matrix(JsonNode rows, int size, int items) {
    double[][] matrix = new double[Fields.list(rows, "H").size()][];
    boolean square = matrix.length == size && items == size;
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] = Fields.numbers(rows.get(i), "H");
      square &= matrix[i].length == size;
    }
    if (!square) {
      throw new BadRowException(
          "h has %d numbers, so H must be %<d by %<d and there must be %<d items".formatted(size));
    }
    return matrix;
  }

  private static void check(double[][] overlaps, int i, int j, String[] items, String task) {
    double overlap = overlaps[i][j];
    String fault = "";
    if (i == j && overlap != 0) {
      fault = "is on the diagonal, which must be 0 (add half of it to h)";
    } else if (overlap > 0) {
      fault = "is positive, so the function is not submodular";
    } else if (Math.abs(overlap - overlaps[j][i]) > SLACK * -overlap) {
      fault = "differs from its mirror entry, but H must be symmetric";
    }
    if (!fault.isEmpty()) {
      throw new BadRowException(
          "%s is not a sum of threshold potentials: the entry of H for %s and %s %s"
              .formatted(task, quote(items[i]), quote(items[j]), fault));
    }
  }
}
