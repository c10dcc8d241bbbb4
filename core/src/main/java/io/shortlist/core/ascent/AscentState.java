package io.shortlist.core.ascent;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * All that the ascent carries from one iteration to the next. Vectors are over the active set.
 *
 * @param point where the next cut is made
 * @param meanPoint the weighted mean of the points so far
 * @param meanCut the weighted mean of the cuts so far
 * @param scales per item, the running size of its slope, which its steps are divided by; 0 at first
 * @param recentCuts the best mixture of cuts so far, and then the latest cuts, oldest first
 * @param relaxed the highest value of the relaxation seen
 * @param bound the lowest upper bound proven
 */
public record AscentState(
    int iteration,
    double[] point,
    double[] meanPoint,
    Cut meanCut,
    double[] scales,
    List<Cut> recentCuts,
    double relaxed,
    double bound) {

  /** This state, after a value of the relaxation and a bound were found on the side. */
  AscentState knowing(double seen, double proven) {
    return new AscentState(
        iteration,
        point,
        meanPoint,
        meanCut,
        scales,
        recentCuts,
        Math.max(relaxed, seen),
        Math.min(bound, proven));
  }

  AscentState withRecentCuts(List<Cut> cuts) {
    return new AscentState(iteration, point, meanPoint, meanCut, scales, cuts, relaxed, bound);
  }

  public void write(DataOutput out) throws IOException {
    out.writeInt(iteration);
    write(out, point);
    write(out, meanPoint);
    write(out, meanCut);
    write(out, scales);
    out.writeInt(recentCuts.size());
    for (Cut cut : recentCuts) {
      write(out, cut);
    }
    out.writeDouble(relaxed);
    out.writeDouble(bound);
  }

  /** Format 1 has one scale for all items, which is learnt anew, and no recent cuts. */
  public static AscentState read(DataInput in, int format) throws IOException {
    int iteration = in.readInt();
    double[] point = readVector(in);
    double[] meanPoint = readVector(in);
    Cut meanCut = readCut(in);
    double[] scales = new double[point.length];
    List<Cut> cuts = new ArrayList<>();
    if (format == 1) {
      in.readDouble();
      cuts.add(meanCut);
    } else {
      scales = readVector(in);
      for (int left = in.readInt(); left > 0; left--) {
        cuts.add(readCut(in));
      }
    }
    return new AscentState(
        iteration, point, meanPoint, meanCut, scales, cuts, in.readDouble(), in.readDouble());
  }

  private static void write(DataOutput out, Cut cut) throws IOException {
    out.writeDouble(cut.constant());
    write(out, cut.slopes());
  }

  private static void write(DataOutput out, double[] vector) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * vector.length);
    bytes.asDoubleBuffer().put(vector);
    out.writeInt(vector.length);
    out.write(bytes.array());
  }

  private static Cut readCut(DataInput in) throws IOException {
    return new Cut(in.readDouble(), readVector(in));
  }

  private static double[] readVector(DataInput in) throws IOException {
    double[] vector = new double[in.readInt()];
    for (int index = 0; index < vector.length; index++) {
      vector[index] = in.readDouble();
    }
    return vector;
  }
}
