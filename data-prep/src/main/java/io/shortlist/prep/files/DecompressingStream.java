package io.shortlist.prep.files;

import io.shortlist.core.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.input.ProxyInputStream;

/**
 * A decompressing stream that tells a damaged file, which is bad input, from a failing file system,
 * which is worth a retry.
 */
public final class DecompressingStream extends ProxyInputStream {
  private final String name;
  private boolean sourceFailed;

  public DecompressingStream(
      String name, InputStream packed, IOFunction<InputStream, InputStream> decompressor)
      throws IOException {
    super(packed);
    this.name = name;
    try {
      in =
          decompressor.apply(
              new ProxyInputStream(packed) {
                @Override
                protected void handleIOException(IOException e) throws IOException {
                  sourceFailed = true;
                  throw e;
                }
              });
    } catch (IOException e) {
      handleIOException(e);
    }
  }

  @Override
  protected void handleIOException(IOException e) throws IOException {
    if (sourceFailed) {
      throw e;
    }
    throw new BadInputException(
        name + " is compressed, but damaged or cut short. Copy or export it again.", e);
  }
}
