package io.crewcast.engine.solve.internal;

import com.google.ortools.Loader;
import com.google.ortools.init.OrToolsVersion;

/** Loads OR-Tools' native libraries, which takes most of a second the first time and nothing afterwards. */
public final class OrTools {
    private OrTools() {}

    /** Throws {@link IllegalStateException} if they cannot be loaded, with the cause and the usual remedy. */
    public static void load() {
        try {
            Loader.loadNativeLibraries();
            // The loader hides some failures, which only a native call brings out.
            OrToolsVersion.getMajorNumber();
        } catch (RuntimeException | LinkageError failure) {
            throw new IllegalStateException(
                    "OR-Tools could not be loaded on %s %s (%s). It needs Linux with glibc or macOS, and unpacks itself into %s, which must be writable and allow execution. Set java.io.tmpdir to such a folder."
                            .formatted(
                                    System.getProperty("os.name"),
                                    System.getProperty("os.arch"),
                                    failure,
                                    System.getProperty("java.io.tmpdir")),
                    failure);
        }
    }
}
