package io.shortlist.spark.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * Local files without Hadoop's hidden checksum files, which would make a catalog unreadable once
 * someone edits it, and without a chmod process for each file that needs none.
 */
final class LocalDisk extends RawLocalFileSystem {
  LocalDisk(Configuration hadoop) throws IOException {
    initialize(getUri(), hadoop);
  }

  @Override
  public void setPermission(Path path, FsPermission permission) throws IOException {
    java.nio.file.Path file = pathToFile(path).toPath();
    if (!file.getFileSystem().supportedFileAttributeViews().contains("posix")
        || !PosixFilePermissions.toString(Files.getPosixFilePermissions(file))
            .equals(permission.toString())) {
      super.setPermission(path, permission);
    }
  }
}
