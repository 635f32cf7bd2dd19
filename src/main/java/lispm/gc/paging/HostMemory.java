package lispm.gc.paging;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/**
 * How much memory Linux and this process's cgroups allow. Cached files count as available, and a paged heap is one.
 *
 * @param root where {@code proc} and {@code sys} are
 */
public record HostMemory(Path root) {
    public static final HostMemory REAL = new HostMemory(Path.of("/"));

    private static final long KILOBYTE = 1024;

    /** A cgroup's limit, and how much of that its processes hold that cannot be dropped. */
    private record Limit(long bytes, long anonymousBytes) {}

    public long totalBytes() {
        return limits().stream().mapToLong(Limit::bytes).reduce(machineBytes("MemTotal:"), Math::min);
    }

    public long availableBytes() {
        return limits().stream()
                .mapToLong(limit -> limit.bytes() - limit.anonymousBytes())
                .reduce(machineBytes("MemAvailable:"), Math::min);
    }

    private long machineBytes(String name) {
        return KILOBYTE
                * field(root.resolve("proc/meminfo"), name)
                        .orElse(Runtime.getRuntime().maxMemory() / KILOBYTE);
    }

    private List<Limit> limits() {
        List<Limit> limits = new ArrayList<>();
        for (String line : lines(root.resolve("proc/self/cgroup"))) {
            String[] parts = line.split(":/?", 3);
            if (parts.length == 3 && parts[1].isEmpty()) {
                addLimits(limits, root.resolve("sys/fs/cgroup"), parts[2], "memory.max", "anon ");
            } else if (parts.length == 3 && parts[1].equals("memory")) {
                addLimits(
                        limits, root.resolve("sys/fs/cgroup/memory"), parts[2], "memory.limit_in_bytes", "total_rss ");
            }
        }
        return limits;
    }

    /** The limits of a group's ancestors bind it too. */
    private static void addLimits(List<Limit> limits, Path mount, String name, String limitFile, String anonymous) {
        for (Path group = mount.resolve(name); group != null && group.startsWith(mount); group = group.getParent()) {
            OptionalLong bytes = field(group.resolve(limitFile), "");
            if (bytes.isPresent()) {
                limits.add(new Limit(
                        bytes.getAsLong(),
                        field(group.resolve("memory.stat"), anonymous).orElse(0)));
            }
        }
    }

    /** The number that follows a label at the start of a line. */
    private static OptionalLong field(Path file, String label) {
        return lines(file).stream()
                .filter(line -> line.startsWith(label))
                .map(line -> line.substring(label.length()).replace("kB", "").strip())
                .filter(digits -> digits.matches("[0-9]{1,18}"))
                .mapToLong(Long::parseLong)
                .findFirst();
    }

    private static List<String> lines(Path file) {
        try {
            return Files.readAllLines(file, StandardCharsets.ISO_8859_1);
        } catch (IOException absent) {
            return List.of();
        }
    }
}
