package io.shortlist.spark.output;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.Arrays;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/**
 * Local files behind the worst of an object store: a rename copies file by file, half a file at a
 * time, and then deletes. Any one of these steps can be made to fail, or all from one on.
 */
public final class FaultyFileSystem extends RawLocalFileSystem {
  private int steps;
  private int firstFailure = Integer.MAX_VALUE;
  private int lastFailure;

  /** Fails the changes with these numbers, counted from now. */
  void fail(int first, int last) {
    steps = 0;
    firstFailure = first;
    lastFailure = last;
  }

  boolean hasFailed() {
    return steps > firstFailure;
  }

  private void step() throws IOException {
    int step = steps++;
    if (step >= firstFailure && step <= lastFailure) {
      throw new IOException("Fault at step " + step);
    }
  }

  @Override
  public URI getUri() {
    return URI.create("faulty:///");
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    FileStatus local = super.getFileStatus(path);
    return new FileStatus(
        local.getLen(), local.isDirectory(), 1, 1 << 20, local.getModificationTime(), path);
  }

  /** Hadoop would start a chmod process for each file. */
  @Override
  public void setPermission(Path path, FsPermission permission) {}

  @Override
  public FSDataOutputStream create(
      Path path, boolean overwrite, int buffer, short copies, long block, Progressable progress)
      throws IOException {
    step();
    super.create(path, overwrite, buffer, copies, block, progress).close();
    if (path.getName().startsWith(Releases.POINTER)) {
      step(); // as on ABFS, the file is there and empty before its content is
    }
    return super.create(path, true, buffer, copies, block, progress);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    copy(pathToFile(from), pathToFile(to));
    return delete(from, true);
  }

  private void copy(File from, File to) throws IOException {
    step();
    if (from.isDirectory()) {
      Files.createDirectories(to.toPath());
      for (File child : from.listFiles()) {
        copy(child, new File(to, child.getName()));
      }
    } else {
      byte[] bytes = Files.readAllBytes(from.toPath());
      Files.write(to.toPath(), Arrays.copyOf(bytes, bytes.length / 2));
      step();
      Files.write(to.toPath(), bytes);
    }
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    File file = pathToFile(path);
    if (recursive && file.isDirectory()) {
      for (String child : file.list()) {
        delete(new Path(path, child), true);
      }
    }
    step();
    return file.delete();
  }
}
