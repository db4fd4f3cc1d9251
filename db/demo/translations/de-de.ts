// The texts are model-translated.
import type { Translation } from "./translation";

export const GERMAN = {
  locale: "de-DE",
  currency: "EUR",
  ownsTexts: true,
  authors: {
    austen: {
      name: "Jane Austen",
      biography:
        "Englische Schriftstellerin (1775–1817), die in ein paar Familien auf dem Land eine ganze Komödie um Geld und Sitten fand. Zu Lebzeiten stand ihr Name auf keinem ihrer Romane.",
    },
    shelley: {
      name: "Mary Shelley",
      biography:
        "Englische Schriftstellerin (1797–1851). Ihren ersten Roman begann sie mit achtzehn, in einem verregneten Sommer am Genfer See.",
    },
    doyle: {
      name: "Arthur Conan Doyle",
      biography:
        "Schottischer Arzt und Schriftsteller (1859–1930), der schrieb, während er auf Patienten wartete. Er ließ Sherlock Holmes sterben und musste ihn zurückholen.",
    },
    carroll: {
      name: "Lewis Carroll",
      biography:
        "Pseudonym von Charles Dodgson (1832–1898), einem Oxforder Mathematiker mit einer Vorliebe für Rätsel und Fotografie.",
    },
    stevenson: {
      name: "Robert Louis Stevenson",
      biography:
        "Schottischer Schriftsteller (1850–1894) aus einer Familie von Leuchtturmbauern. Seine schwache Gesundheit hielt ihn auf Reisen, bis er sich auf Samoa niederließ.",
    },
    melville: {
      name: "Herman Melville",
      biography:
        "Amerikanischer Schriftsteller (1819–1891), der als junger Mann auf Walfang ging und später neunzehn Jahre Zollinspektor in New York war.",
    },
    stoker: {
      name: "Bram Stoker",
      biography:
        "Irischer Schriftsteller (1847–1912), der die Geschäfte des Londoner Lyceum Theatre führte und seine Romane nebenher schrieb.",
    },
    wells: {
      name: "H. G. Wells",
      biography:
        "Englischer Schriftsteller (1866–1946). Erst Lehrling im Tuchhandel, dann Biologielehrer, gab er der Science-Fiction viele ihrer bleibenden Ideen.",
    },
    jacobGrimm: {
      name: "Jacob Grimm",
      biography:
        "Deutscher Sprachforscher (1785–1863), der die Lautverschiebung beschrieb. Mit seinem Bruder Wilhelm sammelte er Märchen und begann ein großes Wörterbuch.",
    },
    wilhelmGrimm: {
      name: "Wilhelm Grimm",
      biography:
        "Deutscher Gelehrter (1786–1859) und der Erzähler unter den beiden Brüdern. Über sieben Auflagen feilte er an ihren Märchen.",
    },
    kafka: {
      name: "Franz Kafka",
      biography:
        "Prager Schriftsteller (1883–1924), der tagsüber bei einer Unfallversicherung arbeitete und nachts schrieb. Seine Romane blieben erhalten, weil ein Freund sie nicht verbrennen wollte.",
    },
    goethe: {
      name: "Johann Wolfgang von Goethe",
      biography:
        "Dichter, Naturforscher und Weimarer Staatsmann (1749–1832). Ein kurzer Roman machte ihn mit fünfundzwanzig berühmt.",
    },
    spyri: {
      name: "Johanna Spyri",
      biography:
        "Schweizer Schriftstellerin (1827–1901), Tochter eines Landarztes aus den Hügeln über dem Zürichsee. Sie war über vierzig, als ihre erste Erzählung erschien.",
    },
    gotthelf: {
      name: "Jeremias Gotthelf",
      biography:
        "Pseudonym von Albert Bitzius (1797–1854), einem Schweizer Pfarrer, der über die Bauern seiner Emmentaler Gemeinde schrieb.",
    },
    soseki: {
      name: "Natsume Sōseki",
      biography:
        "Japanischer Romancier (1867–1916), der in London studierte, in Tokio englische Literatur lehrte und die Universität verließ, um für eine Zeitung zu schreiben.",
    },
    verne: {
      name: "Jules Verne",
      biography:
        "Französischer Schriftsteller (1828–1905) aus der Hafenstadt Nantes, der aus der Wissenschaft und Geografie seiner Zeit über fünfzig Abenteuerromane schuf.",
    },
    leroux: {
      name: "Gaston Leroux",
      biography:
        "Französischer Schriftsteller (1868–1927), der aus Gerichtssälen und fremden Hauptstädten berichtete, ehe er Kriminalromane schrieb.",
    },
    dostoevsky: {
      name: "Fjodor Dostojewski",
      biography:
        "Russischer Romancier (1821–1881). Eine Scheinhinrichtung und vier Jahre sibirischer Haft prägten seine Bücher über Schuld und Glauben.",
    },
    tolstoy: {
      name: "Lew Tolstoi",
      biography:
        "Russischer Romancier (1828–1910), Graf und ehemaliger Soldat, der später Einfachheit und Gewaltlosigkeit predigte.",
    },
  },
  books: {
    prideAndPrejudice: {
      title: "Stolz und Vorurteil",
      price: 12,
      synopsis:
        "Ein Abend genügt Elizabeth Bennet, um Mr. Darcy unausstehlich zu finden. Fünf Schwestern sind unverheiratet, das Haus soll an einen Vetter fallen, und erst spät gesteht sie sich ein, wie sehr sie sich geirrt hat.",
    },
    frankenstein: {
      title: "Frankenstein oder Der moderne Prometheus",
      price: 11,
      synopsis:
        "Ein Student entdeckt, wie man Leben schafft, und flieht vor seinem Werk. Das verstoßene Geschöpf lernt sprechen und lesen und kommt schließlich, um zu fragen, was sein Schöpfer ihm schuldet.",
    },
    hound: {
      title: "Der Hund von Baskerville",
      price: 10,
      synopsis:
        "Am Rand des Dartmoors liegt ein toter Baronet, unweit davon die Spuren eines riesigen Hundes. Sherlock Holmes schickt Watson, um den Erben zu schützen und herauszufinden, wem der Familienfluch nützt.",
    },
    alice: {
      title: "Alice im Wunderland",
      price: 9,
      synopsis:
        "Alice folgt einem Kaninchen unter die Erde und behält nie lange dieselbe Größe. Alle, die sie trifft, wollen streiten, und die Königin möchte die meisten köpfen lassen.",
    },
    treasureIsland: {
      title: "Die Schatzinsel",
      price: 10,
      synopsis:
        "Jim Hawkins findet in der Kiste eines toten Seemanns eine Karte und sticht in See. In einem Apfelfass erfährt er, dass der freundliche Schiffskoch eigene Pläne hat.",
    },
    jekyllAndHyde: {
      title: "Der seltsame Fall des Dr. Jekyll und Mr. Hyde",
      price: 8,
      synopsis:
        "Ein Londoner Anwalt fragt sich, warum sein ehrbarer Freund alles einem Rohling vermacht hat. Die Antwort wartet hinter einer Labortür.",
    },
    mobyDick: {
      title: "Moby Dick oder Der Wal",
      price: 16,
      synopsis:
        "Ismael heuert auf einem Walfänger aus Nantucket an, um die Welt zu sehen. Der Kapitän will nur den weißen Wal, der ihm das Bein nahm, was immer es die Mannschaft kostet.",
    },
    dracula: {
      title: "Dracula",
      price: 13,
      synopsis:
        "Ein junger Anwalt reist wegen eines Hauskaufs nach Siebenbürgen und darf nicht wieder fort. Als seine Freunde ihre Tagebücher vergleichen, ist der Mandant längst in England.",
    },
    timeMachine: {
      title: "Die Zeitmaschine",
      price: 9,
      synopsis:
        "Ein Erfinder kommt zu spät zum eigenen Abendessen, denn er war eben im Jahr 802 701. Er erzählt von einem sanften Volk, das in der Sonne lebt, und davon, warum es die Dunkelheit fürchtet.",
    },
    fairyTales: {
      title: "Kinder- und Hausmärchen",
      price: 18,
      synopsis:
        "Kinder werden im Wald ausgesetzt, Frösche nehmen Königstöchter beim Wort, und ein Männlein spinnt Stroh zu Gold. Die große Sammlung der beiden Brüder ist seltsamer und düsterer, als man sie in Erinnerung hat.",
    },
    metamorphosis: {
      title: "Die Verwandlung",
      price: 7,
      synopsis:
        "Gregor Samsa erwacht als riesiges Insekt und sorgt sich um seinen Zug. Die Familie, die von seinem Lohn lebte, lernt allmählich, ohne ihn auszukommen.",
    },
    trial: {
      title: "Der Prozess",
      price: 11,
      synopsis:
        "Josef K. wird an seinem dreißigsten Geburtstag verhaftet und soll weiterleben wie bisher. Ein Jahr lang sucht er ein Gericht, das auf Dachböden tagt und die Anklage nie nennt.",
    },
    werther: {
      title: "Die Leiden des jungen Werthers",
      price: 8,
      synopsis:
        "Werther verliebt sich in Lotte, obwohl er weiß, dass sie verlobt ist. Seine Briefe an einen Freund führen von einem strahlenden Frühling in einen Winter ohne Ausweg.",
    },
    heidi: {
      title: "Heidis Lehr- und Wanderjahre",
      price: 11,
      synopsis:
        "Ein Waisenkind kommt zum mürrischen Großvater auf die Alp und blüht unter den Geißen auf. In einem großen Frankfurter Haus findet es eine Freundin und wird krank vor Heimweh.",
    },
    blackSpider: {
      title: "Die schwarze Spinne",
      price: 8,
      synopsis:
        "Bei einem Taufessen fragt ein Gast, warum in dem schönen Bauernhaus ein schwarzer Pfosten steht. Der Großvater erzählt von einem Dorf, das den Teufel betrog, und von dem, was noch immer im Holz steckt.",
    },
    kokoro: {
      title: "Kokoro",
      price: 14,
      synopsis:
        "Ein Student freundet sich mit einem verschlossenen älteren Mann an, der jeden Monat dasselbe Grab besucht. Erst ein langer letzter Brief erklärt, wer dort liegt und warum.",
    },
    aroundTheWorld: {
      title: "Reise um die Erde in 80 Tagen",
      price: 12,
      synopsis:
        "Phileas Fogg wettet sein halbes Vermögen darauf, dass die Fahrpläne stimmen, und verlässt London noch am selben Abend. Mit ihm reist ein neuer Diener, hinter ihm ein Detektiv, der ihn für einen Bankräuber hält.",
    },
    centerOfTheEarth: {
      title: "Die Reise zum Mittelpunkt der Erde",
      price: 11,
      synopsis:
        "Eine verschlüsselte Notiz führt einen Hamburger Professor und seinen widerstrebenden Neffen in einen isländischen Vulkan. Tief unten liegt ein Meer, in dem die Urzeit weiterlebt.",
    },
    phantom: {
      title: "Das Phantom der Oper",
      price: 11,
      synopsis:
        "Die neuen Direktoren der Pariser Oper lachen über einen Geist, der ein Gehalt und eine Loge verlangt. Dann stürzt der Kronleuchter herab, und eine junge Sopranistin verschwindet von der Bühne.",
    },
    crimeAndPunishment: {
      title: "Schuld und Sühne",
      price: 16,
      synopsis:
        "Ein mittelloser ehemaliger Student in Sankt Petersburg redet sich ein, eine Pfandleiherin töten zu dürfen. Seine Theorie rechnet weder mit seinem Gewissen noch mit einem sehr geduldigen Ermittler.",
    },
    annaKarenina: {
      title: "Anna Karenina",
      price: 18,
      synopsis:
        "Anna verlässt ihren Mann für einen Offizier und erfährt, dass die Gesellschaft nur dem Offizier verzeiht. Fern auf dem Land mäht Lewin seine Wiesen und fragt sich, wie man leben soll.",
    },
  },
} satisfies Translation;
