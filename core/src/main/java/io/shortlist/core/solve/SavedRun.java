package io.shortlist.core.solve;

import io.shortlist.core.BadInputException;
import io.shortlist.core.ascent.AscentState;
import io.shortlist.core.search.Valuation;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/**
 * A run between two iterations, as a checkpoint holds it.
 *
 * @param best the best catalog so far, in active items; its value is NaN until it has been valued
 * @param nextTry the first iteration at which to round again
 */
record SavedRun(AscentState ascent, Valuation best, int nextTry, List<Progress> trace) {
  private static final int FORMAT_VERSION = 1;

  byte[] bytes() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeInt(FORMAT_VERSION);
      ascent.write(out);
      out.writeInt(best.catalog().length);
      for (int item : best.catalog()) {
        out.writeInt(item);
      }
      out.writeDouble(best.value());
      out.writeBoolean(best.exact());
      out.writeInt(nextTry);
      out.writeInt(trace.size());
      for (Progress step : trace) {
        out.writeInt(step.iteration());
        out.writeDouble(step.relaxed());
        out.writeDouble(step.value());
        out.writeDouble(step.bound());
        out.writeDouble(step.seconds());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static SavedRun read(byte[] bytes) {
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      int version = in.readInt();
      if (version != FORMAT_VERSION) {
        throw new BadInputException(
            "The checkpoint has format %d, and this release reads format %d. Upgrade, or start anew."
                .formatted(version, FORMAT_VERSION));
      }
      AscentState ascent = AscentState.read(in);
      int[] catalog = new int[in.readInt()];
      for (int index = 0; index < catalog.length; index++) {
        catalog[index] = in.readInt();
      }
      Valuation best = new Valuation(catalog, in.readDouble(), in.readBoolean());
      int nextTry = in.readInt();
      List<Progress> trace = new ArrayList<>();
      for (int steps = in.readInt(); steps > 0; steps--) {
        trace.add(
            new Progress(
                in.readInt(), in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble()));
      }
      return new SavedRun(ascent, best, nextTry, trace);
    } catch (IOException e) {
      throw new BadInputException("The checkpoint is cut short. Delete it to start anew.", e);
    }
  }
}
