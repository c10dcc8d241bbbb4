package io.shortlist.spark.output;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.fs.FileStatus;
import org.slf4j.LoggerFactory;

/**
 * The right to change a folder, held by one process at a time.
 *
 * <p>It needs neither atomic creation nor atomic rename, only a listing that shows finished writes.
 * A contender writes a claim of its own and then lists the folder. Of two contenders at least one
 * sees the other's claim, and withdraws. A holder renews its claim, so that of a killed process
 * expires. Ages are differences of the file system's own times, so clocks need not agree.
 */
public final class Lease implements Closeable {
  private static final String PREFIX = OutputFolder.WORK_PREFIX + "lease-";
  private static final Duration RENEWAL = Duration.ofSeconds(5);
  private static final Duration EXPIRY = Duration.ofSeconds(60);

  /** Long enough to outlast the claim of a process that was killed just now. */
  private static final Duration PATIENCE = EXPIRY.plusSeconds(30);

  private final Folder folder;
  private final String claim = PREFIX + UUID.randomUUID();
  private final ScheduledExecutorService renewer =
      Executors.newSingleThreadScheduledExecutor(
          task -> {
            Thread thread = new Thread(task, "shortlist-lease");
            thread.setDaemon(true);
            return thread;
          });

  private Lease(Folder folder) {
    this.folder = folder;
  }

  /** Waits for the folder, and fails if another live process keeps it. */
  public static Lease on(Folder folder) throws IOException {
    return on(folder, PATIENCE);
  }

  static Lease on(Folder folder, Duration patience) throws IOException {
    Lease lease = new Lease(folder);
    long deadline = System.nanoTime() + patience.toNanos();
    try {
      while (!lease.tryClaim()) {
        folder.delete(lease.claim);
        if (System.nanoTime() > deadline) {
          throw new IOException(
              "Another run is writing to " + folder + ". Try again when it has ended.");
        }
        Thread.sleep(ThreadLocalRandom.current().nextLong(50, 1000));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("Interrupted while waiting for " + folder);
    } catch (IOException e) {
      lease.close();
      throw e;
    }
    long period = RENEWAL.toMillis();
    lease.renewer.scheduleWithFixedDelay(lease::renew, period, period, TimeUnit.MILLISECONDS);
    return lease;
  }

  private boolean tryClaim() throws IOException {
    try {
      folder.write(claim, "");
    } catch (IOException e) {
      throw folder.unwritable(e);
    }
    long now = folder.files().getFileStatus(folder.resolve(claim)).getModificationTime();
    for (FileStatus entry : folder.entries()) {
      String name = entry.getPath().getName();
      if (name.startsWith(PREFIX) && !name.equals(claim)) {
        if (now - entry.getModificationTime() < EXPIRY.toMillis()) {
          return false;
        }
        folder.delete(name);
      }
    }
    return true;
  }

  private synchronized void renew() {
    try {
      if (folder.has(claim)) {
        folder.write(claim, "renewed");
      }
    } catch (IOException | RuntimeException e) { // one that escaped would end all renewals
      LoggerFactory.getLogger(Lease.class).warn("Cannot renew the lease on {}", folder, e);
    }
  }

  /** Fails if this process stalled for so long that another took the folder over. */
  public synchronized void verify() throws IOException {
    if (!folder.has(claim)) {
      throw new IOException("Another run took over " + folder + " while this one stalled.");
    }
  }

  @Override
  public synchronized void close() {
    renewer.shutdown();
    try {
      folder.delete(claim);
    } catch (IOException e) {
      LoggerFactory.getLogger(Lease.class).warn("The lease on {} is left to expire", folder, e);
    }
  }
}
