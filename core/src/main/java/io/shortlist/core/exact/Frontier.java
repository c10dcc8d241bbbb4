package io.shortlist.core.exact;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A search tree as a checkpoint holds it.
 *
 * @param items what each item of the nodes is in the ground set
 * @param closed no catalog outside the open nodes is worth more
 */
record Frontier(int[] items, double closed, List<Node> open) {
  void write(DataOutput out) throws IOException {
    writeItems(out, items);
    out.writeDouble(closed);
    out.writeInt(open.size());
    for (Node node : open) {
      writeSet(out, node.in());
      writeSet(out, node.out());
      out.writeDouble(node.bound());
      out.writeInt(node.depth());
    }
  }

  static Frontier read(DataInput in) throws IOException {
    int[] items = readItems(in);
    double closed = in.readDouble();
    List<Node> open = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      open.add(new Node(readSet(in), readSet(in), in.readDouble(), in.readInt(), Node.NO_START));
    }
    return new Frontier(items, closed, open);
  }

  static void writeItems(DataOutput out, int[] items) throws IOException {
    out.writeInt(items.length);
    for (int item : items) {
      out.writeInt(item);
    }
  }

  static int[] readItems(DataInput in) throws IOException {
    int[] items = new int[in.readInt()];
    for (int at = 0; at < items.length; at++) {
      items[at] = in.readInt();
    }
    return items;
  }

  private static void writeSet(DataOutput out, BitSet set) throws IOException {
    byte[] bytes = set.toByteArray();
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static BitSet readSet(DataInput in) throws IOException {
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return BitSet.valueOf(bytes);
  }
}
