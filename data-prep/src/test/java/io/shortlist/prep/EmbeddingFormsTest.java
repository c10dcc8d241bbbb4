package io.shortlist.prep;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The vectors a = (1, 0, 0.5) and b = (0.5, 2, 0), as people export them. */
class EmbeddingFormsTest extends Fixtures {
  private static final double[] NUMBERS = {1, 0, 0.5, 0.5, 2, 0};

  private static void assertDotProducts(Input input, String a, String b) {
    assertThat(load(input.similarity("dot")).scores().values())
        .containsExactlyInAnyOrder(Map.of(a, 1.25, b, 0.5), Map.of(a, 0.5, b, 4.25));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,0,1,2\na,1.0,0.0,0.5\nb,0.5,2.0,0.0\n",
        ",0,1,2\na,1.0,0.0,0.5\nb,0.5,2.0,0.0\n",
        " 0 1 2\na 1.0 0.0 0.5\nb 0.5 2.0 0.0\n",
        "text,tokens,embedding\na,3,\"[1, 0, 0.5]\"\nb,4,\"[0.5, 2, 0]\"\n",
        "name,x,y,z\na,1,0,0.5\nb,0.5,2,0\n",
        "price,dim_1,dim_2,dim_3,sku,title\n9,1,0,0.5,a,Cup\n7,0.5,2,0,b,Mug\n",
        "id;V1;V2;V3\na;1;0;0,5\nb;0,5;2;0\n",
        "a,1,0,0.5\nb,0.5,2,0\n",
        "a\t1\t0\t5e-1\nb\t0.5\t2\t0\n",
        "id,embedding\na,[1.  0.  0.5]\nb,\"[0.5 2.\n 0. ]\"\n",
        "id,embedding\na,\"array([1. , 0. , 0.5], dtype=float32)\"\nb,\"tensor([0.5, 2., 0.])\"\n",
        "id,embedding\na,\"{1,0,0.5}\"\nb,\"[np.float32(0.5), np.float32(2.0), np.float32(0.0)]\"\n",
        "item,vector\na,1 0 0.5\nb,0.5 2 0\n",
        "2 3\na 1 0 0.5 \nb 0.5 2 0 \n",
        "a 1 0 0.5\nb 0.5 2 0\n",
        "a\t1,0,0.5\nb\t0.5,2,0\n",
        "{\"id\":\"a\",\"v\":\"[1. 0. 0.5]\"}\n{\"id\":\"b\",\"v\":\"[0.5 2. 0.]\"}\n"
      })
  void text(String text) {
    assertDotProducts(Input.itemEmbeddings(file("vectors", text)), "a", "b");
  }

  @Test
  void wordsMayBeQuotesOrHoldSpaces() {
    assertDotProducts(
        Input.itemEmbeddings(file("glove", "\" 1 0 0.5\n. . . 0.5 2 0\n")), "\"", ". . .");
  }

  @Test
  void parquetWithAColumnForEachDimension() {
    spark()
        .sql("select * from values (7, 1F, 0D, 0.5), (8, 0.5F, 2D, 0) t(movieId, e0, e1, e2)")
        .write()
        .parquet(path("v"));
    assertDotProducts(Input.itemEmbeddings(path("v")), "7", "8");
  }

  private String npy(String type, String order, String shape) {
    String header =
        "{'descr': '%s', 'fortran_order': %s, 'shape': %s, }   \n".formatted(type, order, shape);
    ByteBuffer out = ByteBuffer.allocate(200).order(ByteOrder.LITTLE_ENDIAN);
    out.put("\u0093NUMPY\1\0".getBytes(ISO_8859_1))
        .putShort((short) header.length())
        .put(header.getBytes(ISO_8859_1));
    out.order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    for (double number : order.equals("True") ? new double[] {1, 0.5, 0, 2, 0.5, 0} : NUMBERS) {
      if (type.endsWith("4")) {
        out.putFloat((float) number);
      } else {
        out.putDouble(number);
      }
    }
    return file("vectors.npy", Arrays.copyOf(out.array(), out.position()));
  }

  @ParameterizedTest
  @CsvSource({"<f4, False, 7", "<f8, True, 7", ">f8, False, 999", "<f4, True, 999"})
  void numPyTakesItsIdsFromTheItemFile(String type, String byColumns, int splitBytes) {
    Input input = Input.itemEmbeddings(npy(type, byColumns, "(2, 3)")).splitBytes(splitBytes);
    String ids =
        "\u0093NUMPY\1\0\42\0{'descr': '<U2', 'shape': (2,), }\nz\0\0\0\0\0\0\0y\0\0\0x\0\0\0";
    assertDotProducts(input.items(file("ids.npy", ids.getBytes(ISO_8859_1))), "z", "yx");
    assertDotProducts(input.items(file("ids.json", "[\n \"z\",\n 7\n]")), "z", "7");
    assertDotProducts(input, "0", "1");
    assertDotProducts(input.items(file("ids.txt", "zebra\nant\n")), "zebra", "ant");
    assertRefused(input.items(file("ids.txt", "zebra\n")), "2 vectors", "lists 1");
  }

  @Test
  void bareRowsOfNumbersDoSoToo() {
    Input input =
        Input.itemEmbeddings(
            file("saved.txt", "1.0e+00 0.0e+00 5.0e-01\n5.0e-01 2.0e+00 0.0e+00\n"));
    assertDotProducts(input.items(file("ids.csv", "item,title\nz,Cup\ny,Mug\n")), "z", "y");
  }

  @Test
  void whatCannotBeReadIsNamed() {
    assertRefused(Input.itemEmbeddings(file("bin", "1 1\na \1\2\3?\n")), "binary");
    assertRefused(Input.itemEmbeddings(npy("<f4", "False", "(6,)")), "a row for each vector");
    assertRefused(Input.itemEmbeddings(npy("<f4", "False", "(3, 3)")), "cut short");
    assertRefused(Input.log(npy("<f4", "False", "(2, 3)")), "--item-embeddings");
    assertRefused(Input.itemEmbeddings(file("v", "id,v\na,[0.1 0.2 ... 0.9]\n")), "tolist()");
    assertRefused(
        Input.itemEmbeddings(file("v", "user,item,rating\n1,2,3\n")), "no vectors", "--log");
  }
}
