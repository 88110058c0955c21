import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.stream.Collectors;
import org.apache.lucene.analysis.core.KeywordAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.queryparser.classic.ParseException;
import org.apache.lucene.queryparser.classic.QueryParser;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;

/**
 * Indexes documents and prints the numbers of those that each query selects.
 *
 * <p>Standard input has a line of {@code field=base64} words for each document, a line {@code --},
 * and then one query on each line.
 */
public final class Select {
    private Select() {}

    /** As in Solr's default schema, fields ending in _l and _dt hold numbers and instants. */
    private static boolean isPoint(String field) {
        return field.endsWith("_l") || field.endsWith("_dt");
    }

    private static long point(String field, String text) {
        return field.endsWith("_l") ? Long.parseLong(text) : Instant.parse(text).toEpochMilli();
    }

    private static final class Parser extends QueryParser {
        Parser(Operator operator) {
            super("none", new KeywordAnalyzer());
            setDefaultOperator(operator);
        }

        @Override
        protected Query getFieldQuery(String field, String text, boolean quoted) throws ParseException {
            return isPoint(field)
                    ? LongPoint.newExactQuery(field, point(field, text))
                    : super.getFieldQuery(field, text, quoted);
        }

        @Override
        protected Query getRangeQuery(String field, String low, String high, boolean hasLow, boolean hasHigh) {
            if (!isPoint(field)) {
                return newRangeQuery(field, low, high, hasLow, hasHigh);
            }
            long first = low == null ? Long.MIN_VALUE : point(field, low) + (hasLow ? 0 : 1);
            long last = high == null ? Long.MAX_VALUE : point(field, high) - (hasHigh ? 0 : 1);
            return LongPoint.newRangeQuery(field, first, last);
        }
    }

    private static Document document(String line) {
        Document document = new Document();
        for (String word : line.split(" ")) {
            String[] pair = word.split("=", 2);
            String text = new String(Base64.getDecoder().decode(pair[1]), StandardCharsets.UTF_8);
            document.add(isPoint(pair[0])
                    ? new LongPoint(pair[0], point(pair[0], text))
                    : new StringField(pair[0], text, Field.Store.NO));
        }
        return document;
    }

    private static String select(IndexSearcher searcher, String query, QueryParser.Operator operator)
            throws IOException, ParseException {
        return Arrays.stream(searcher.search(new Parser(operator).parse(query), Integer.MAX_VALUE).scoreDocs)
                .map(hit -> hit.doc)
                .sorted()
                .map(String::valueOf)
                .collect(Collectors.joining(" "));
    }

    public static void main(String[] arguments) throws IOException, ParseException {
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        Directory directory = new ByteBuffersDirectory();
        try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig(new KeywordAnalyzer()))) {
            for (String line = input.readLine(); !"--".equals(line); line = input.readLine()) {
                writer.addDocument(document(line));
            }
        }
        IndexSearcher searcher = new IndexSearcher(DirectoryReader.open(directory));
        for (String query = input.readLine(); query != null; query = input.readLine()) {
            String selected = select(searcher, query, QueryParser.Operator.OR);
            if (!selected.equals(select(searcher, query, QueryParser.Operator.AND))) {
                throw new IllegalStateException("the default operator changes the meaning of " + query);
            }
            System.out.println(selected);
        }
    }
}
