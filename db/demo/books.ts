import type { AuthorKey } from "./authors";

export interface Edition {
  title: string;
  synopsis: string;
  price: number;
}

export interface Book extends Edition {
  authors: AuthorKey[];
  /** 1 January where the day is uncertain. For a work that circulated in manuscript, the year it was finished. */
  releaseDate: string;
}

export const GLOBAL_CURRENCY = "USD";

export const BOOKS = {
  prideAndPrejudice: {
    title: "Pride and Prejudice",
    authors: ["austen"],
    releaseDate: "1813-01-28",
    price: 12,
    synopsis:
      "Elizabeth Bennet needs one evening to decide that Mr. Darcy is insufferable. With five sisters unmarried and the family home promised to a cousin, it takes her far longer to admit how much she has misread.",
  },
  emma: {
    title: "Emma",
    authors: ["austen"],
    releaseDate: "1815-12-23",
    price: 12,
    synopsis:
      "Emma Woodhouse has no wish to marry and every wish to arrange marriages for others. She misjudges nearly every heart in Highbury, her own most of all.",
  },
  frankenstein: {
    title: "Frankenstein",
    authors: ["shelley"],
    releaseDate: "1818-01-01",
    price: 11,
    synopsis:
      "A student discovers how to give life, then runs from what he has made. The creature teaches itself to speak and read, and comes to ask what its maker owes it.",
  },
  hound: {
    title: "The Hound of the Baskervilles",
    authors: ["doyle"],
    releaseDate: "1902-03-25",
    price: 10,
    synopsis:
      "A baronet lies dead at the edge of Dartmoor, with the prints of an enormous dog nearby. Sherlock Holmes sends Watson to guard the heir and to learn who profits from a family curse.",
  },
  sherlockHolmes: {
    title: "The Adventures of Sherlock Holmes",
    authors: ["doyle"],
    releaseDate: "1892-10-14",
    price: 13,
    synopsis:
      "Twelve cases arrive at Baker Street, among them a king's photograph, a jewel in a goose and a league for red-haired men. Holmes finds the answers in what everyone else has overlooked.",
  },
  alice: {
    title: "Alice's Adventures in Wonderland",
    authors: ["carroll"],
    releaseDate: "1865-01-01",
    price: 9,
    synopsis:
      "Alice follows a rabbit underground and cannot stay the same size for long. Everyone she meets is keen to argue, and the Queen would like most of them beheaded.",
  },
  treasureIsland: {
    title: "Treasure Island",
    authors: ["stevenson"],
    releaseDate: "1883-11-14",
    price: 10,
    synopsis:
      "Jim Hawkins finds a map in a dead sailor's chest and sails in search of the gold. From inside an apple barrel he learns that the friendly ship's cook has plans of his own.",
  },
  jekyllAndHyde: {
    title: "The Strange Case of Dr Jekyll and Mr Hyde",
    authors: ["stevenson"],
    releaseDate: "1886-01-05",
    price: 8,
    synopsis:
      "A London lawyer wonders why his respectable friend has willed everything to a brute. The answer waits behind a laboratory door.",
  },
  mobyDick: {
    title: "Moby-Dick",
    authors: ["melville"],
    releaseDate: "1851-10-18",
    price: 16,
    synopsis:
      "Ishmael joins a Nantucket whaler for a wage and a look at the world. Its captain wants only the white whale that took his leg, whatever it costs the crew.",
  },
  dracula: {
    title: "Dracula",
    authors: ["stoker"],
    releaseDate: "1897-05-26",
    price: 13,
    synopsis:
      "A young solicitor travels to Transylvania to settle a house purchase and finds that he may not leave. By the time his friends compare their diaries, the client is in England.",
  },
  timeMachine: {
    title: "The Time Machine",
    authors: ["wells"],
    releaseDate: "1895-05-07",
    price: 9,
    synopsis:
      "An inventor comes late to his own dinner, having just been to the year 802,701. He tells of a gentle people who live in the sun, and of why they fear the dark.",
  },
  fairyTales: {
    title: "Grimms' Fairy Tales",
    authors: ["jacobGrimm", "wilhelmGrimm"],
    releaseDate: "1812-12-20",
    price: 18,
    synopsis:
      "Children are left in forests, frogs hold princesses to their word and a little man spins straw into gold. These are the household tales that two brothers wrote down, stranger and darker than you remember.",
  },
  metamorphosis: {
    title: "The Metamorphosis",
    authors: ["kafka"],
    releaseDate: "1915-01-01",
    price: 8,
    synopsis:
      "Gregor Samsa wakes as a giant insect and worries about missing his train. The family that lived on his wages slowly learns to do without him.",
  },
  trial: {
    title: "The Trial",
    authors: ["kafka"],
    releaseDate: "1925-04-26",
    price: 12,
    synopsis:
      "Josef K. is arrested on his thirtieth birthday and told to carry on as usual. For a year he seeks a court that meets in attics and never names the charge.",
  },
  werther: {
    title: "The Sorrows of Young Werther",
    authors: ["goethe"],
    releaseDate: "1774-09-29",
    price: 9,
    synopsis:
      "Werther falls in love with Lotte, knowing that she is engaged. His letters to a friend follow him from a radiant spring to a winter with no way out.",
  },
  heidi: {
    title: "Heidi",
    authors: ["spyri"],
    releaseDate: "1880-01-01",
    price: 11,
    synopsis:
      "An orphan is left with her gruff grandfather high in the Alps and thrives among the goats. Sent away to a grand house in Frankfurt, she makes a friend and grows ill with longing for the mountains.",
  },
  blackSpider: {
    title: "The Black Spider",
    authors: ["gotthelf"],
    releaseDate: "1842-01-01",
    price: 9,
    synopsis:
      "At a christening feast, a guest asks why a fine farmhouse keeps one blackened post. The grandfather tells of a village that cheated the devil, and of what is still shut in the wood.",
  },
  kokoro: {
    title: "Kokoro",
    authors: ["soseki"],
    releaseDate: "1914-09-20",
    price: 13,
    synopsis:
      "A student befriends a withdrawn older man who visits the same grave each month. Only a long last letter explains who lies there, and why.",
  },
  iAmACat: {
    title: "I Am a Cat",
    authors: ["soseki"],
    releaseDate: "1905-10-06",
    price: 17,
    synopsis:
      "A nameless stray moves in with a dyspeptic schoolteacher. He listens to the learned talk of his master's friends and is not impressed.",
  },
  rashomon: {
    title: "Rashōmon",
    authors: ["akutagawa"],
    releaseDate: "1915-01-01",
    price: 7,
    synopsis:
      "A dismissed servant shelters from the rain under Kyoto's ruined gate, unable to choose between starving and stealing. An old woman in the loft makes up his mind for him.",
  },
  narrowRoad: {
    title: "The Narrow Road to the Deep North",
    authors: ["basho"],
    releaseDate: "1702-01-01",
    price: 11,
    synopsis:
      "In the spring of 1689 a poet gives up his hut and walks north with one companion. He records five months of shrines, battlefields and bad inns in spare prose and haiku.",
  },
  brokenWings: {
    title: "The Broken Wings",
    authors: ["gibran"],
    releaseDate: "1912-01-01",
    price: 9,
    synopsis:
      "In Beirut a young man loves Selma Karamy, whose hand is claimed for a bishop's nephew. They meet in secret at an old temple until even that becomes too dangerous.",
  },
  ringOfTheDove: {
    title: "The Ring of the Dove",
    authors: ["ibnHazm"],
    releaseDate: "1022-01-01",
    price: 14,
    synopsis:
      "A scholar of Muslim Spain sets out to describe love, from the first glance to the last parting. His evidence is poetry, the gossip of Córdoba and his own memories.",
  },
  ibnBattutaTravels: {
    title: "The Travels of Ibn Battuta",
    authors: ["ibnBattuta"],
    releaseDate: "1355-01-01",
    price: 19,
    synopsis:
      "A pilgrimage to Mecca grows into a journey to India, China and Mali. The traveller remembers the sultans, the shipwrecks and what was served for dinner.",
  },
  aroundTheWorld: {
    title: "Around the World in Eighty Days",
    authors: ["verne"],
    releaseDate: "1873-01-30",
    price: 12,
    synopsis:
      "Phileas Fogg bets half his fortune that the timetables are right, and leaves London that evening. With him goes a new valet; behind him comes a detective who takes him for a bank robber.",
  },
  centerOfTheEarth: {
    title: "Journey to the Center of the Earth",
    authors: ["verne"],
    releaseDate: "1864-11-25",
    price: 11,
    synopsis:
      "A coded note sends a Hamburg professor and his reluctant nephew down an Icelandic volcano. Far below lies a sea where the distant past is still alive.",
  },
  notreDame: {
    title: "The Hunchback of Notre-Dame",
    authors: ["hugo"],
    releaseDate: "1831-03-16",
    price: 15,
    synopsis:
      "In the Paris of 1482, an archdeacon's obsession brings the dancer Esmeralda to the gallows. The cathedral's deaf bell-ringer, to whom she once gave water, tries to save her.",
  },
  phantom: {
    title: "The Phantom of the Opera",
    authors: ["leroux"],
    releaseDate: "1910-01-01",
    price: 11,
    synopsis:
      "The new managers of the Paris Opera laugh at a ghost who demands a salary and a private box. Then the chandelier falls, and a young soprano vanishes from the stage.",
  },
  crimeAndPunishment: {
    title: "Crime and Punishment",
    authors: ["dostoevsky"],
    releaseDate: "1866-01-01",
    price: 16,
    synopsis:
      "A penniless former student in St. Petersburg reasons his way to murdering a pawnbroker. His theory has not allowed for his conscience, or for a very patient magistrate.",
  },
  annaKarenina: {
    title: "Anna Karenina",
    authors: ["tolstoy"],
    releaseDate: "1878-01-01",
    price: 18,
    synopsis:
      "Anna leaves her husband for a cavalry officer and finds that society forgives only the officer. Far away in the country, Levin mows his fields and wonders how to live.",
  },
} satisfies Record<string, Book>;

export type BookKey = keyof typeof BOOKS;
