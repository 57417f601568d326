package dev.fillet.cli.subjects;

import dev.fillet.ImplicitMap;
import dev.fillet.Problem;
import dev.fillet.cli.arguments.Arguments;
import dev.fillet.cli.arguments.Flag;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The maps from below and from above, as the flags state them. */
final class MapFlags {
    private static final Side BELOW = new Side(Flag.MAP, Flag.MAP_MATRIX, Flag.MAP_OFFSET);
    private static final Side ABOVE = new Side(Flag.UPPER_MAP, Flag.UPPER_MAP_MATRIX, Flag.UPPER_MAP_OFFSET);

    private final Arguments arguments;
    private final Map<String, double[]> parameters = new HashMap<>();

    private record Side(Flag formula, Flag matrix, Flag offset) {}

    /** Reads the file or the number that follows a flag. */
    interface VectorReader {
        double[] read(Flag flag, String text) throws IOException;
    }

    /** Refuses a wrong formula before any long file is read. */
    MapFlags(Arguments arguments) {
        this.arguments = arguments;
        arguments.named(Flag.PARAMETER).keySet().forEach(name -> parameters.put(name, new double[0]));
        for (Side side : List.of(BELOW, ABOVE)) {
            int matrices = arguments.all(side.matrix).size();
            int offsets = arguments.all(side.offset).size();
            if (matrices != offsets) {
                throw new IllegalArgumentException("each " + side.matrix + " needs its " + side.offset
                        + ", but there are " + matrices + " and " + offsets + "; an offset may be the number 0");
            }
            formula(side);
        }
    }

    Problem addTo(Problem problem, RowFiles files, VectorReader vectors) throws IOException {
        for (Map.Entry<String, String> parameter :
                arguments.named(Flag.PARAMETER).entrySet()) {
            parameters.put(parameter.getKey(), vectors.read(Flag.PARAMETER, parameter.getValue()));
        }
        Problem withLower = combined(pieces(BELOW, problem.size(), files, vectors), ImplicitMap::max)
                .map(problem::withMap)
                .orElse(problem);
        return combined(pieces(ABOVE, problem.size(), files, vectors), ImplicitMap::min)
                .map(withLower::withUpperMap)
                .orElse(withLower);
    }

    private static Optional<ImplicitMap> combined(List<ImplicitMap> maps, Function<ImplicitMap[], ImplicitMap> all) {
        return maps.size() <= 1 ? maps.stream().findFirst() : Optional.of(all.apply(maps.toArray(new ImplicitMap[0])));
    }

    private List<ImplicitMap> pieces(Side side, int n, RowFiles files, VectorReader vectors) throws IOException {
        List<ImplicitMap> maps = new ArrayList<>(formula(side).stream().toList());
        List<String> matrices = arguments.all(side.matrix);
        for (int k = 0; k < matrices.size(); k++) {
            maps.add(ImplicitMap.affine(
                    files.matrix(side.matrix, matrices.get(k), n),
                    vectors.read(side.offset, arguments.all(side.offset).get(k))));
        }
        return maps;
    }

    /** A formula gets all parameters but those that only the other one names, so that an unused one is refused. */
    private Optional<ImplicitMap> formula(Side side) {
        Side other = side.equals(BELOW) ? ABOVE : BELOW;
        boolean isNeeded = side.equals(BELOW) && !parameters.isEmpty() && !arguments.has(other.formula);
        if (!arguments.has(side.formula) && !isNeeded) {
            return Optional.empty();
        }
        String text = arguments.text(side.formula);
        Map<String, double[]> own = new HashMap<>(parameters);
        own.keySet().removeIf(name -> names(other, name) && !names(side, name));
        return Optional.of(Arguments.blame(side.formula, () -> ImplicitMap.formula(text, own)));
    }

    private boolean names(Side side, String parameter) {
        return arguments.has(side.formula)
                && Pattern.compile("\\b" + Pattern.quote(parameter) + "\\b")
                        .matcher(arguments.text(side.formula))
                        .find();
    }
}
