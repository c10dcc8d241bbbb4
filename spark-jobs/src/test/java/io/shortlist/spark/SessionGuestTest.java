package io.shortlist.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.Input;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The API in a session that is someone else's. */
class SessionGuestTest {
  @TempDir Path temp;

  /** The local disk under a scheme that only one session knows. */
  public static final class OwnFileSystem extends RawLocalFileSystem {
    @Override
    public URI getUri() {
      return URI.create("own:///");
    }

    @Override
    public String getScheme() {
      return "own";
    }
  }

  @Test
  void everyPathIsOpenedWithTheSessionsOwnSettings() throws IOException {
    SparkSession session = TestSpark.session().newSession();
    session.conf().set("fs.own.impl", OwnFileSystem.class.getName());
    session.conf().set("fs.own.impl.disable.cache", true);
    Shop.small(1).write(temp.resolve("log.csv"));
    Files.writeString(temp.resolve("limits.csv"), "item,group,limit\ni1,g,1\ni2,g,1\n");
    Files.writeString(temp.resolve("items.csv"), "item,title\ni1,One\n");
    String root = "own://" + temp;

    SolveResult result =
        Shortlist.on(session)
            .solve(Input.log(root + "/log.csv").items(root + "/items.csv"))
            .size(3)
            .picks(2)
            .limits(root + "/limits.csv")
            .checkpoint(root + "/state")
            .out(root + "/out")
            .run();

    assertThat(Shortlist.on(session).readCatalog(root + "/out"))
        .isEqualTo(result.catalog())
        .hasSize(3);
  }

  @Test
  void aSessionWithoutAContextIsRefusedAsSparkConnect() {
    List<Runnable> connect =
        List.of(
            () -> {
              throw new UnsupportedOperationException("as in Spark 4");
            },
            () -> {
              throw new NoSuchMethodError("as in Spark 3.5");
            });
    for (Runnable askForContext : connect) {
      assertThatThrownBy(() -> Shortlist.requireClassic(askForContext))
          .isInstanceOf(BadInputException.class)
          .hasMessageContainingAll("Spark Connect", "classic");
    }
  }
}
