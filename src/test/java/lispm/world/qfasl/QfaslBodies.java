package lispm.world.qfasl;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32C;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import lispm.testing.Lispm;
import lispm.testing.Scratch;

/** Gets a fuzzer past the checksum and compression of a QFASL file. */
public final class QfaslBodies {
    private static final byte[] MAGIC = "\0Lispm QFASL\n".getBytes(US_ASCII);
    private static final int HEADER_BYTES = MAGIC.length + 3 * Integer.BYTES;

    private QfaslBodies() {}

    public static byte[] of(byte[] file) throws IOException {
        return new InflaterInputStream(new ByteArrayInputStream(file, HEADER_BYTES, file.length)).readAllBytes();
    }

    /** A body with few items, so that a mutation is likely to hit something other than an instruction. */
    public static byte[] ofEachKind() throws IOException {
        try (Scratch scratch = Scratch.create()) {
            Lispm.Result result = Lispm.in(scratch.path()).run("-e", """
                    (compiler:fasd-symbol-value "data.qfasl"
                      (progn (setq data (list 1 (expt 9 30) 1.5 1.5s0 1\\3 (complex 1 2) '(a . :b) "c" #'car (locf data)
                                              (make-array '(1 2) :leader-length 1) (closure '(base) 'list)
                                              (let ((table (make-hash-table))) (puthash 1 2 table) table)
                                              (progn (compile 'f '(lambda (x) #'(lambda () (setq x 'y)))) (f 1))))
                             'data))
                    """);
            assertThat(result.status()).as(result.err()).isZero();
            return of(Files.readAllBytes(scratch.path().resolve("data.qfasl")));
        }
    }

    /** Makes the objects of a file. Nothing is run. */
    public static void parse(Path file) {
        List<Item> items = QfaslFile.read(file.toString()).items();
        ObjectMaker objects = new ObjectMaker(items);
        for (Item item : items) {
            switch (item.kind()) {
                case EVALUATE -> objects.object(item.number());
                case COMPUTED -> objects.make(new Item(Item.Kind.FIXNUM, item.number(), "", new long[1], new int[0]));
                case FILL -> objects.fill(item);
                default -> objects.make(item);
            }
        }
    }

    /** The file for a body, or the bytes themselves if they start like a file. */
    public static byte[] fileOf(byte[] body) throws IOException {
        if (body.length > 1 && body[0] == MAGIC[0] && body[1] == MAGIC[1]) {
            return body;
        }
        ByteArrayOutputStream deflated = new ByteArrayOutputStream();
        try (DeflaterOutputStream out = new DeflaterOutputStream(deflated)) {
            out.write(body);
        }
        CRC32C checksum = new CRC32C();
        checksum.update(deflated.toByteArray());
        return ByteBuffer.allocate(HEADER_BYTES + deflated.size())
                .put(MAGIC)
                .putInt(1)
                .putInt(deflated.size())
                .putInt((int) checksum.getValue())
                .put(deflated.toByteArray())
                .array();
    }
}
