export interface Author {
  name: string;
  biography: string;
}

export const AUTHORS = {
  austen: {
    name: "Jane Austen",
    biography:
      "English novelist (1775–1817) who found a whole comedy of money and manners in a few country families. Her name appeared on none of her novels while she lived.",
  },
  shelley: {
    name: "Mary Shelley",
    biography: "English writer (1797–1851). She began her first novel at eighteen, during a wet summer by Lake Geneva.",
  },
  doyle: {
    name: "Arthur Conan Doyle",
    biography:
      "Scottish doctor and writer (1859–1930) who wrote stories while he waited for patients. He killed off Sherlock Holmes once, and had to bring him back.",
  },
  carroll: {
    name: "Lewis Carroll",
    biography:
      "The pen name of Charles Dodgson (1832–1898), an Oxford mathematician with a love of puzzles and photography.",
  },
  stevenson: {
    name: "Robert Louis Stevenson",
    biography:
      "Scottish writer (1850–1894), born to a family of lighthouse engineers. Poor health kept him travelling until he settled in Samoa.",
  },
  melville: {
    name: "Herman Melville",
    biography:
      "American writer (1819–1891) who went whaling in his twenties and later spent nineteen years as a customs inspector in New York.",
  },
  stoker: {
    name: "Bram Stoker",
    biography:
      "Irish writer (1847–1912) who managed London's Lyceum Theatre and wrote his novels in the hours left over.",
  },
  wells: {
    name: "H. G. Wells",
    biography:
      "English writer (1866–1946). A draper's apprentice turned biology teacher, he gave science fiction many of its lasting ideas.",
  },
  jacobGrimm: {
    name: "Jacob Grimm",
    biography:
      "German philologist (1785–1863) who traced how sounds shift between languages. With his brother Wilhelm he collected tales and began a vast dictionary.",
  },
  wilhelmGrimm: {
    name: "Wilhelm Grimm",
    biography:
      "German scholar (1786–1859) and the storyteller of the two brothers. He polished their tales through seven editions.",
  },
  kafka: {
    name: "Franz Kafka",
    biography:
      "Prague writer (1883–1924) who worked in accident insurance by day and wrote in German by night. His novels survive because a friend refused to burn them.",
  },
  goethe: {
    name: "Johann Wolfgang von Goethe",
    biography:
      "German poet, naturalist and Weimar statesman (1749–1832). One short novel made him famous at twenty-five.",
  },
  spyri: {
    name: "Johanna Spyri",
    biography:
      "Swiss writer (1827–1901), a country doctor's daughter from the hills above Lake Zurich. She was past forty when she first published.",
  },
  gotthelf: {
    name: "Jeremias Gotthelf",
    biography:
      "The pen name of Albert Bitzius (1797–1854), a Swiss pastor who wrote about the farmers of his Emmental parish.",
  },
  soseki: {
    name: "Natsume Sōseki",
    biography:
      "Japanese novelist (1867–1916) who studied in London, taught English literature in Tokyo, then left the university to write for a newspaper.",
  },
  akutagawa: {
    name: "Akutagawa Ryūnosuke",
    biography:
      "Japanese writer (1892–1927) who turned old tales into sharp modern stories. A leading prize for new fiction bears his name.",
  },
  basho: {
    name: "Matsuo Bashō",
    biography:
      "Japanese poet (1644–1694) who made a serious art of the verse now called haiku, and wrote much of it on the road.",
  },
  gibran: {
    name: "Kahlil Gibran",
    biography:
      "Lebanese poet and painter (1883–1931) who emigrated to the United States as a boy and wrote in both Arabic and English.",
  },
  ibnHazm: {
    name: "Ibn Hazm",
    biography:
      "Andalusian jurist and poet (994–1064). Raised at the court of Córdoba, he gave up politics for scholarship.",
  },
  ibnBattuta: {
    name: "Ibn Battuta",
    biography:
      "Moroccan judge and traveller, born in Tangier in 1304. He left on a pilgrimage at twenty-one and kept going for nearly thirty years.",
  },
  verne: {
    name: "Jules Verne",
    biography:
      "French novelist (1828–1905) from the port of Nantes, who built more than fifty adventures on the science and geography of his day.",
  },
  hugo: {
    name: "Victor Hugo",
    biography:
      "French poet and novelist (1802–1885) who led the Romantics and spent nineteen years in political exile.",
  },
  leroux: {
    name: "Gaston Leroux",
    biography:
      "French writer (1868–1927) who reported from courtrooms and foreign capitals before he turned to mysteries.",
  },
  dostoevsky: {
    name: "Fyodor Dostoevsky",
    biography:
      "Russian novelist (1821–1881). A mock execution and four years in a Siberian prison shaped his books about guilt and faith.",
  },
  tolstoy: {
    name: "Leo Tolstoy",
    biography:
      "Russian novelist (1828–1910), a count and former soldier who came to preach simplicity and nonviolence.",
  },
} satisfies Record<string, Author>;

export type AuthorKey = keyof typeof AUTHORS;
