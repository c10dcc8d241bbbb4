package io.shortlist.prep.store;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.core.BadInputException;
import io.shortlist.core.objective.Request;
import io.shortlist.prep.files.DataFiles;
import io.shortlist.prep.pack.Packer;
import io.shortlist.prep.pack.Unpacker;
import io.shortlist.prep.parse.PackedTerms;
import io.shortlist.prep.scan.Timeline;
import io.shortlist.prep.table.Values;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.Iterator;
import java.util.LongSummaryStatistics;
import java.util.zip.CRC32C;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;

/** One file of packed requests, and what it holds. */
final class PackedPart implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int PART_BYTES = 8 << 20;

  final String name;
  final long length;
  final long checksum;
  long requests;
  long timed;
  long earliest = Long.MAX_VALUE;
  long latest = Long.MIN_VALUE;

  PackedPart(String name, long length, long checksum) {
    this.name = name;
    this.length = length;
    this.checksum = checksum;
  }

  static long checksum(byte[] bytes) {
    CRC32C sum = new CRC32C();
    sum.update(bytes);
    return sum.getValue();
  }

  /** Writes a new file. */
  static PackedPart write(Configuration conf, Path file, byte[] bytes) throws IOException {
    try (OutputStream out = DataFiles.fileSystem(conf, file).create(file, false)) {
      out.write(bytes);
    }
    return new PackedPart(file.getName(), bytes.length, checksum(bytes));
  }

  /** Writes requests until the file is full or none is left. */
  static PackedPart write(Configuration conf, Path file, Iterator<Request> requests)
      throws IOException {
    Packer out = new Packer();
    LongSummaryStatistics times = new LongSummaryStatistics();
    long count = 0;
    for (; out.size() < PART_BYTES && requests.hasNext(); count++) {
      Request request = requests.next();
      pack(request, out);
      if (request.time() != Request.NO_TIME) {
        times.accept(request.time());
      }
    }
    PackedPart part = write(conf, file, out.toArray());
    part.requests = count;
    part.timed = times.getCount();
    part.earliest = times.getMin();
    part.latest = times.getMax();
    return part;
  }

  private static void pack(Request request, Packer out) {
    out.text(request.id());
    out.number(request.weight());
    out.time(request.time());
    out.count(request.position());
    PackedTerms.write(request.objective(), out);
  }

  byte[] read(Configuration conf, Path folder) throws IOException {
    Path file = new Path(folder, name);
    byte[] bytes = new byte[Math.toIntExact(length)];
    try (FSDataInputStream in = DataFiles.fileSystem(conf, file).open(file)) {
      in.readFully(bytes);
    }
    if (checksum(bytes) != checksum) {
      throw new BadInputException(
          file
              + " is damaged. Delete its folder, which is only a copy for speed, or prepare the input again.");
    }
    return bytes;
  }

  /** The requests in a file's bytes as the store holds them, given each item's number there. */
  static Iterator<RequestBlock> unpack(byte[] bytes, int[] numbers, Timeline timeline) {
    Unpacker in = new Unpacker(bytes);
    return RequestBlockWriter.blocks(
        writer -> {
          if (!in.hasMore()) {
            return false;
          }
          int idStart = in.skipText();
          int idEnd = in.offset();
          double weight = in.number();
          long time = timeline.time(in.time());
          writer.begin(bytes, idStart, idEnd, in.count(), weight);
          writer.endTerms(time, time, out -> PackedTerms.copy(in, numbers, out));
          return true;
        });
  }

  JsonNode toJson() {
    return Values.NODES
        .objectNode()
        .put("name", name)
        .put("length", length)
        .put("checksum", checksum)
        .put("requests", requests)
        .put("timed", timed)
        .put("earliest", earliest)
        .put("latest", latest);
  }

  static PackedPart of(JsonNode json) {
    PackedPart part =
        new PackedPart(
            json.path("name").asText(),
            json.path("length").asLong(),
            json.path("checksum").asLong());
    part.requests = json.path("requests").asLong();
    part.timed = json.path("timed").asLong();
    part.earliest = json.path("earliest").asLong();
    part.latest = json.path("latest").asLong();
    return part;
  }
}
