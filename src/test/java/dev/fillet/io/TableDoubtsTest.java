package dev.fillet.io;

import static dev.fillet.io.Samples.assertMatrix;
import static dev.fillet.io.Samples.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Headings and index columns are obeyed or questioned, and a doubt that was settled leaves a note. */
class TableDoubtsTest {
    private static final double[] LOADS = {2.5, -4, 60};
    private static final double[][] UNSYMMETRIC = {{3, 0.5}, {-1, 4}};

    private final List<String> notes = new ArrayList<>();

    @TempDir
    Path folder;

    @Test
    void theSizeDecidesWhetherTheLastRowIsATotal() throws IOException {
        Path file = file("site,load\nu,4\nv,5\nsum,9\n");
        assertArrayEquals(new double[] {4, 5}, MatrixFiles.readVector(file, null, 2, notes::add));
        assertNoted("line 4: \"sum,9\" is taken for a total");
        assertArrayEquals(new double[] {4, 5, 9}, MatrixFiles.readVector(file, null, 3, notes::add));
        assertNoted("line 4: \"sum,9\" is taken for a row of data");
        assertRefused(
                file, 0, "2 rows, but 4 are needed; line 4", () -> MatrixFiles.readVector(file, null, 4, notes::add));
    }

    @Test
    void noRowIsLeftOutToMakeTheSizeFit() throws IOException {
        for (String text : List.of(
                "u,4\nv,5\nTotal,60\n",
                "site,q\nu,NaN\nv,5\nw,9\n",
                "site,q,upper\nu,,1\nv,5,1\nw,9,1\n",
                "site,q,upper\nu,4,\nv,5,1\nw,9,1\n",
                "0\n5\n9\n")) {
            Path file = file(text);
            String column = text.startsWith("site") ? "q" : null;
            assertThrows(IOException.class, () -> MatrixFiles.readVector(file, column, 2, notes::add), text);
        }
    }

    @Test
    void aWrongSizeNamesTheLineThatMayExplainIt() throws IOException {
        Path title = file("North,\neast,-4\nsouth,60\n");
        assertRefused(title, 0, "line 1: \"North,\"", () -> MatrixFiles.readVector(title, null, 3, notes::add));
        Path series = file("0\n2.5\n-4.0\n60.0\n");
        assertRefused(series, 0, "line 1: \"0\"", () -> MatrixFiles.readVector(series, null, 3, notes::add));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "node,load\n2,-4\n1,2.5\n3,60\n",
                "load;Knoten Nr.\n60;3\n2,5;1\n-4;2\n",
                ",load\n1,-4\n2,60\n0,2.5\n",
                "\"load\"\n\"2\" -4\n\"3\" 60\n\"1\" 2.5\n",
                ",site,node_id,load\n0,south,3,60\n1,north,1,2.5\n2,east,2,-4\n"
            })
    void rowsFollowTheirIndex(String text) throws IOException {
        assertArrayEquals(LOADS, MatrixFiles.readVector(file(text), "load"));
        assertArrayEquals(LOADS, MatrixFiles.readVector(file(text), "load", 3, notes::add));
        assertNoted("the rows are put in the order of");
    }

    @Test
    void anIndexNeedsNoColumnToBeNamed() throws IOException {
        assertArrayEquals(LOADS, MatrixFiles.readVector(file("node,load\n2,-4\n1,2.5\n3,60\n")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Punkt,load\n2,2.5\n1,-4\n3,60\n", "node,load\n107,2.5\n101,-4\n104,60\n"})
    void whatOnlyMayBeAnIndexIsQuestioned(String text) throws IOException {
        assertArrayEquals(LOADS, MatrixFiles.readVector(file(text), "load", 3, notes::add));
        assertNoted("may number the rows in another order");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",u,v\nv,-1,4\nu,3,0.5\n",
                "u,v,\n-1,4,v\n3,0.5,u\n",
                "u,v,site\n-1,4,v\n3,0.5,u\n",
                "node,a,b\n2,-1,4\n1,3,0.5\n",
                "K,1,2\n2,-1,4\n1,3,0.5\n"
            })
    void soDoTheRowsOfAMatrix(String text) throws IOException {
        assertMatrix(UNSYMMETRIC, MatrixFiles.readSquareMatrix(file(text), Triangle.REFUSE));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"j,i,x", "Spalte,Zeile,Wert", "c,r,k", "colonne,ligne,raideur", "col_id,node,weight", "# j i s"})
    void tripletsFollowTheirHeadings(String headings) throws IOException {
        Path file = file(headings + "\n1,1,3\n2,1,0.5\n1,2,-1\n2,2,4\n");
        assertMatrix(UNSYMMETRIC, MatrixFiles.readSquareMatrix(file, Triangle.REFUSE));
    }

    @Test
    void otherHeadingsOfTripletsAreQuestioned() throws IOException {
        Path file = file("to,from,weight\n1,1,3\n1,2,0.5\n2,1,-1\n2,2,4\n");
        assertMatrix(UNSYMMETRIC, MatrixFiles.readSquareMatrix(file, null, Triangle.REFUSE, 2, notes::add));
        assertNoted("line 1: \"to\" is taken for the row");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "site,load\nu,2.5\nv,-4\nw,60\n",
                "Survey,\nnode,load\n,kN\n1,2.5\n2,-4\n3,60\n",
                "#1 run\n2.5\n-4\n60"
            })
    void aPlainTableLeavesNoNote(String text) throws IOException {
        assertArrayEquals(LOADS, MatrixFiles.readVector(file(text), null, 3, notes::add));
        assertEquals(List.of(), notes);
    }

    @Test
    void refusalsNameTheTrueCause() throws IOException {
        Path bounds = file("site,load,cap\nu,2.5,1\nv,-4,\nw,60,\n");
        assertRefused(bounds, 0, "FILE:HEADING: \"load, cap\"", () -> MatrixFiles.readVector(bounds));
        assertRefused(bounds, 3, "inf or -inf for no bound", () -> MatrixFiles.readVector(bounds, "cap"));
        Path gaps = file("5,-2,\n-1,6,-3\n,-4,7\n");
        assertRefused(gaps, 1, "column 3 is empty", () -> MatrixFiles.readMatrix(gaps));
        Path lastGap = file("5,-2,1\n-1,6,-3\n1,-4,\n");
        assertRefused(lastGap, 3, "column 3 is empty", () -> MatrixFiles.readMatrix(lastGap));
        Path oneLine = file("% K\n\nK = [5 -2; x 6];\n");
        assertRefused(oneLine, 3, "\"x\"", () -> MatrixFiles.readMatrix(oneLine));
        Path cutShort = file("2 2 3 -1\n1 1 3\n2 1 -1\n");
        assertRefused(cutShort, 1, "2 entries follow", () -> MatrixFiles.readMatrix(cutShort));
        Path bothSides = file("2 2 2 -1\n1 2 3\n2 1 -1\n");
        assertRefused(bothSides, 1, "one triangle", () -> MatrixFiles.readMatrix(bothSides));
    }

    @Test
    void aWorkbookIsCalledOne() throws IOException {
        Path file = folder.resolve("k.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                ZipOutputStream zip = new ZipOutputStream(out)) {
            zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
        }
        assertRefused(file, 0, "Excel workbook; save the sheet as CSV", () -> MatrixFiles.readMatrix(file));
    }

    private void assertNoted(String text) {
        assertEquals(1, notes.size(), notes::toString);
        assertTrue(notes.get(0).contains(text), notes.get(0));
        notes.clear();
    }

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("table.csv"), text);
    }
}
