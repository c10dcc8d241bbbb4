package io.shortlist.core.ascent;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * All that the ascent carries from one iteration to the next. Vectors are over the active set.
 *
 * @param point where the next cut is made
 * @param meanPoint the weighted mean of the points so far
 * @param meanCut the weighted mean of the cuts so far
 * @param margin the running mean of the last slope that fits in a catalog, which scales the step
 * @param relaxed the highest value of the relaxation seen
 * @param bound the lowest upper bound proven
 */
public record AscentState(
    int iteration,
    double[] point,
    double[] meanPoint,
    Cut meanCut,
    double margin,
    double relaxed,
    double bound) {

  public void write(DataOutput out) throws IOException {
    out.writeInt(iteration);
    write(out, point);
    write(out, meanPoint);
    out.writeDouble(meanCut.constant());
    write(out, meanCut.slopes());
    out.writeDouble(margin);
    out.writeDouble(relaxed);
    out.writeDouble(bound);
  }

  public static AscentState read(DataInput in) throws IOException {
    return new AscentState(
        in.readInt(),
        readVector(in),
        readVector(in),
        new Cut(in.readDouble(), readVector(in)),
        in.readDouble(),
        in.readDouble(),
        in.readDouble());
  }

  private static void write(DataOutput out, double[] vector) throws IOException {
    out.writeInt(vector.length);
    for (double number : vector) {
      out.writeDouble(number);
    }
  }

  private static double[] readVector(DataInput in) throws IOException {
    double[] vector = new double[in.readInt()];
    for (int index = 0; index < vector.length; index++) {
      vector[index] = in.readDouble();
    }
    return vector;
  }
}
