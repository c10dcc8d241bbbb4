package io.shortlist.prep.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.shortlist.core.BadInputException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URI;
import java.net.URLDecoder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;

/** One input file. */
public final class DataFile implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final String NULL_PARTITION = "__HIVE_DEFAULT_PARTITION__";
  private static final Pattern PARTITION = Pattern.compile("([^/=]+)=([^/]*)/");
  private static final Pattern ESCAPES = Pattern.compile("(%\\p{XDigit}{2})+");

  private final String uri;
  private final String name;
  private final long length;

  DataFile(Path path, String name, long length) {
    this.uri = path.toUri().toString();
    this.name = name;
    this.length = length;
  }

  public Path path() {
    return new Path(URI.create(uri));
  }

  /** The file as messages call it. */
  public String name() {
    return name;
  }

  public long length() {
    return length;
  }

  /** The columns that its folders give it, as day=3 does, with Hive's escapes undone. */
  public Map<String, String> partitions() {
    Map<String, String> values = new LinkedHashMap<>();
    for (Matcher folder = PARTITION.matcher(name); folder.find(); ) {
      values.put(
          unescaped(folder.group(1)),
          folder.group(2).equals(NULL_PARTITION) ? "" : unescaped(folder.group(2)));
    }
    return values;
  }

  private static String unescaped(String text) {
    return ESCAPES
        .matcher(text)
        .replaceAll(run -> Matcher.quoteReplacement(URLDecoder.decode(run.group(), UTF_8)));
  }

  public FSDataInputStream open(Configuration conf) throws IOException {
    try {
      return DataFiles.fileSystem(conf, path()).open(path());
    } catch (FileNotFoundException | AccessControlException e) {
      throw new BadInputException(
          name + " cannot be opened. Check its permissions, and that every worker can reach it.",
          e);
    }
  }

  /** Its first bytes, a character each. They tell its format, whatever its name says. */
  public String magic(Configuration conf) throws IOException {
    try (InputStream in = open(conf)) {
      return new String(in.readNBytes(10), ISO_8859_1);
    }
  }

  /** Its last four bytes, a character each. */
  public String tail(Configuration conf) throws IOException {
    try (FSDataInputStream in = open(conf)) {
      in.seek(Math.max(0, length - 4));
      return new String(in.readNBytes(4), ISO_8859_1);
    }
  }
}
