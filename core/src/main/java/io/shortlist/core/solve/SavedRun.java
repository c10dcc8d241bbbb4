package io.shortlist.core.solve;

import io.shortlist.core.BadInputException;
import io.shortlist.core.ascent.AscentState;
import io.shortlist.core.exact.SearchState;
import io.shortlist.core.search.Valuation;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A run between two iterations, or two rounds of branching, as a checkpoint holds it.
 *
 * @param format the version it was read in; format 1 lacks the last two parts
 * @param best the best catalog so far, whose value is NaN until it has been valued; in format 1 it
 *     is of active items, and since then of the ground set
 * @param nextTry the first iteration at which to round again
 * @param metGreedy whether the best catalog is known to be no worse than Replacement-Greedy's
 * @param branching null until the branching has begun
 */
record SavedRun(
    int format,
    AscentState ascent,
    Valuation best,
    int nextTry,
    List<Progress> trace,
    boolean metGreedy,
    @Nullable SearchState branching) {
  static final int FORMAT_VERSION = 2;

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
      out.writeBoolean(metGreedy);
      out.writeBoolean(branching != null);
      if (branching != null) {
        branching.write(out);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static SavedRun read(byte[] bytes) {
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      int format = in.readInt();
      if (format < 1 || format > FORMAT_VERSION) {
        throw new BadInputException(
            "The checkpoint has format %d, and this release reads up to %d. Upgrade, or start anew."
                .formatted(format, FORMAT_VERSION));
      }
      AscentState ascent = AscentState.read(in, format);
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
      boolean metGreedy = format > 1 && in.readBoolean();
      SearchState branching = format > 1 && in.readBoolean() ? SearchState.read(in) : null;
      return new SavedRun(format, ascent, best, nextTry, trace, metGreedy, branching);
    } catch (IOException e) {
      throw new BadInputException("The checkpoint is cut short. Delete it to start anew.", e);
    }
  }
}
