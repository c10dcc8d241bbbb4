package io.shortlist.spark.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One holder at a time. */
class LeaseTest {
  @TempDir Path temp;

  @Test
  void aLiveHolderKeepsOthersOutAndAStalledOneLearnsThatItLost() throws IOException {
    Folder folder = Folder.at(new Configuration(), temp.toString());
    try (Lease first = Lease.on(folder)) {
      assertThatThrownBy(() -> Lease.on(folder, Duration.ZERO)).hasMessageContaining("Another run");
      first.verify();

      Files.setLastModifiedTime(temp.resolve(folder.names().get(0)), FileTime.fromMillis(0));
      try (Lease second = Lease.on(folder, Duration.ZERO)) {
        second.verify();
        assertThatThrownBy(first::verify).hasMessageContaining("took over");
      }
    }
    assertThat(temp).isEmptyDirectory();
  }
}
