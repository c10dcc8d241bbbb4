package io.shortlist.core.exact;

import io.shortlist.core.BadInputException;
import io.shortlist.core.search.Valuation;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Where a {@link BranchAndBound} stands: its best catalog, its bound and, if few, its open nodes.
 */
public final class SearchState {
  private static final int FORMAT_VERSION = 1;

  private final Valuation best;
  private final double bound;
  private final boolean proven;
  private final @Nullable Frontier frontier;

  SearchState(Valuation best, double bound, boolean proven, @Nullable Frontier frontier) {
    this.best = best;
    this.bound = bound;
    this.proven = proven;
    this.frontier = frontier;
  }

  /** The start of a search, from an allowed catalog and a bound that is already proven. */
  public static SearchState of(Valuation best, double bound) {
    return new SearchState(best, bound, false, null);
  }

  /** It may leave room that no item it knows of can use. */
  public Valuation best() {
    return best;
  }

  /** No allowed catalog is worth more. */
  public double bound() {
    return bound;
  }

  /** Whether the best catalog is proven to be within the gap. */
  public boolean isProven() {
    return proven;
  }

  @Nullable Frontier frontier() {
    return frontier;
  }

  public void write(DataOutput out) throws IOException {
    out.writeInt(FORMAT_VERSION);
    Frontier.writeItems(out, best.catalog());
    out.writeDouble(best.value());
    out.writeBoolean(best.exact());
    out.writeDouble(bound);
    out.writeBoolean(frontier != null);
    if (frontier != null) {
      frontier.write(out);
    }
  }

  /** A state to go on from. Whether it proves a gap is for the next run to say. */
  public static SearchState read(DataInput in) throws IOException {
    int version = in.readInt();
    if (version != FORMAT_VERSION) {
      throw new BadInputException(
          "The checkpoint's search has format %d, and this release reads %d. Upgrade, or start anew."
              .formatted(version, FORMAT_VERSION));
    }
    Valuation best = new Valuation(Frontier.readItems(in), in.readDouble(), in.readBoolean());
    double bound = in.readDouble();
    return new SearchState(best, bound, false, in.readBoolean() ? Frontier.read(in) : null);
  }
}
