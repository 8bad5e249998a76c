package io.crewcast.platform.tables.internal.formats;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.platform.tables.internal.cells.Cell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.OldExcelFormatException;
import org.apache.poi.hssf.eventusermodel.HSSFEventFactory;
import org.apache.poi.hssf.eventusermodel.HSSFListener;
import org.apache.poi.hssf.eventusermodel.HSSFRequest;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.BoolErrRecord;
import org.apache.poi.hssf.record.BoundSheetRecord;
import org.apache.poi.hssf.record.CellValueRecordInterface;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.ExtendedFormatRecord;
import org.apache.poi.hssf.record.FormatRecord;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.LabelRecord;
import org.apache.poi.hssf.record.LabelSSTRecord;
import org.apache.poi.hssf.record.MergeCellsRecord;
import org.apache.poi.hssf.record.NumberRecord;
import org.apache.poi.hssf.record.SSTRecord;
import org.apache.poi.hssf.record.StringRecord;
import org.apache.poi.poifs.crypt.Decryptor;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.FormulaError;
import org.jspecify.annotations.Nullable;

/** An xls workbook, read record by record, so that one with too many cells is refused before it fills the memory. */
final class XlsWorkbook implements HSSFListener {
    private final List<Tab> tabs = new ArrayList<>();
    private final List<BoundSheetRecord> listed = new ArrayList<>();
    private final List<Integer> formatOfStyle = new ArrayList<>();
    private final Map<Integer, String> formats = new HashMap<>();
    private final Map<Integer, List<Cell>> rows = new TreeMap<>();
    private final List<Merge> merges = new ArrayList<>();
    private List<Cell> shared = List.of();
    private SheetCells cells = new SheetCells(false);
    private @Nullable FormulaRecord awaitingItsText;
    private long cellCount;

    /** A chart is a stream within its sheet's. */
    private int depth;

    private boolean inASheet;

    private XlsWorkbook() {}

    static List<Tab> tabs(Path file) throws IOException {
        if (Files.size(file) > Archive.MOST_HELD) {
            throw new InvalidInput(
                    "the file",
                    "is an xls workbook of more than %d MB. Save it as xlsx or CSV"
                            .formatted(Archive.MOST_HELD / Archive.MEGABYTE));
        }
        XlsWorkbook workbook = new XlsWorkbook();
        try (POIFSFileSystem container = new POIFSFileSystem(file.toFile(), /* readOnly= */ true)) {
            // An xlsx with a password comes in this container too.
            if (container.getRoot().hasEntryCaseInsensitive(Decryptor.DEFAULT_POIFS_ENTRY)) {
                throw Grids.locked();
            }
            HSSFRequest request = new HSSFRequest();
            request.addListenerForAllRecords(workbook);
            new HSSFEventFactory().processWorkbookEvents(request, container);
        } catch (EncryptedDocumentException e) {
            throw Grids.locked();
        } catch (OldExcelFormatException e) {
            throw tooOld();
        }
        if (workbook.tabs.size() < workbook.listed.size()) {
            throw Grids.damaged("xls");
        }
        return workbook.tabs;
    }

    @Override
    public void processRecord(org.apache.poi.hssf.record.Record record) {
        if (record instanceof BOFRecord start) {
            begin(start);
        } else if (record instanceof EOFRecord) {
            if (--depth == 0 && inASheet) {
                endSheet();
            }
        } else if (!inASheet) {
            readGlobal(record);
        } else if (depth == 1) {
            readOfSheet(record);
        }
    }

    private void begin(BOFRecord start) {
        if (depth++ == 0) {
            inASheet = start.getType() != BOFRecord.TYPE_WORKBOOK;
            if (!inASheet && start.getVersion() < BOFRecord.VERSION) {
                throw tooOld();
            }
        }
    }

    private void readGlobal(Object record) {
        if (record instanceof BoundSheetRecord sheet) {
            listed.add(sheet);
        } else if (record instanceof DateWindow1904Record window) {
            cells = new SheetCells(window.getWindowing() == 1);
        } else if (record instanceof FormatRecord format) {
            formats.put(format.getIndexCode(), format.getFormatString());
        } else if (record instanceof ExtendedFormatRecord style) {
            formatOfStyle.add((int) style.getFormatIndex());
        } else if (record instanceof SSTRecord strings) {
            shared = IntStream.range(0, strings.getNumUniqueStrings())
                    .mapToObj(i -> Cell.typed(strings.getString(i).getString()))
                    .toList();
        }
    }

    private void readOfSheet(Object record) {
        if (record instanceof LabelSSTRecord label) {
            put(label, shared.get(label.getSSTIndex()));
        } else if (record instanceof LabelRecord label) {
            put(label, Cell.typed(label.getValue()));
        } else if (record instanceof NumberRecord number) {
            put(number, number(number, number.getValue()));
        } else if (record instanceof BoolErrRecord flag) {
            put(flag, flag.isBoolean() ? answer(flag.getBooleanValue()) : error(flag.getErrorValue()));
        } else if (record instanceof FormulaRecord formula) {
            readResult(formula);
        } else if (record instanceof StringRecord text && awaitingItsText != null) {
            put(awaitingItsText, Cell.typed(text.getString()));
            awaitingItsText = null;
        } else if (record instanceof MergeCellsRecord merged) {
            IntStream.range(0, merged.getNumAreas())
                    .mapToObj(merged::getAreaAt)
                    .forEach(area -> merges.add(
                            new Merge(area.getFirstRow() + 1, area.getLastRow() + 1, area.getFirstColumn())));
        }
    }

    private void readResult(FormulaRecord formula) {
        switch (formula.getCachedResultTypeEnum()) {
            case NUMERIC -> put(formula, number(formula, formula.getValue()));
            case BOOLEAN -> put(formula, answer(formula.getCachedBooleanValue()));
            case ERROR -> put(formula, error(formula.getCachedErrorValue()));
            default -> awaitingItsText = formula;
        }
    }

    private void put(CellValueRecordInterface at, Cell cell) {
        List<Cell> row = rows.computeIfAbsent(at.getRow(), any -> new ArrayList<>());
        cellCount += Math.max(0, at.getColumn() + 1 - row.size());
        HeldGrid.requireFew(cellCount);
        Cell.put(row, at.getColumn(), cell);
    }

    private void endSheet() {
        BoundSheetRecord sheet = BoundSheetRecord.orderByBofPosition(listed)[tabs.size()];
        List<Grid.Line> lines = rows.entrySet().stream()
                .map(row -> new Grid.Line(row.getKey() + 1, row.getValue()))
                .toList();
        tabs.add(new Tab(
                Merge.filledDown(HeldGrid.of("xls", sheet.getSheetname(), lines), merges),
                !sheet.isHidden() && !sheet.isVeryHidden()));
        rows.clear();
        merges.clear();
    }

    private Cell number(CellValueRecordInterface at, double value) {
        int format = at.getXFIndex() < formatOfStyle.size() ? formatOfStyle.get(at.getXFIndex()) : 0;
        return cells.number(value, format, formats.getOrDefault(format, ""));
    }

    private static Cell answer(boolean yes) {
        return Cell.typed(Boolean.toString(yes));
    }

    private static Cell error(int code) {
        return new Cell(FormulaError.forInt(code).getString(), Cell.Type.ERROR);
    }

    private static InvalidInput tooOld() {
        return new InvalidInput("the file", "is a workbook of Excel 95 or earlier. Save it again as xlsx or CSV");
    }
}
