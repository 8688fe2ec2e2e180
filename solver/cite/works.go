package cite

// works is the bibliography. An id is here only if it has been seen beside its title in a record or a bibliography:
// leave out one that you cannot check. Users' documents cite the keys, so a released key stays.
var works = []Reference{
	// Golden ratio methods
	{
		Key: "hieu2019golden", Authors: "Hieu, D. V. and Cho, Y. J. and Xiao, Y.-B.", Year: 2019,
		Title: "Golden ratio algorithms with new stepsize rules for variational inequalities",
		Venue: "Mathematical Methods in the Applied Sciences", Volume: "42", Pages: "6067–6082",
	},
	{
		Key: "malitsky2020golden", Authors: "Malitsky, Y.", Year: 2020,
		Title: "Golden ratio algorithms for variational inequalities",
		Venue: "Mathematical Programming", Volume: "184", Pages: "383–410", DOI: "10.1007/s10107-019-01416-w", ArXiv: "1803.08832",
	},
	{
		Key: "tam2023bregman", Authors: "Tam, M. K. and Uteda, D. J.", Year: 2023,
		Title: "Bregman-golden ratio algorithms for variational inequalities",
		Venue: "Journal of Optimization Theory and Applications", Volume: "199", Pages: "993–1021", ArXiv: "2208.05102",
	},
	{
		Key: "chang2021golden", Authors: "Chang, X. and Yang, J.", Year: 2021,
		Title: "A golden ratio primal–dual algorithm for structured convex optimization",
		Venue: "Journal of Scientific Computing", Volume: "87", Pages: "47",
	},
	{
		Key: "hieu2019modified", Kind: Preprint, Authors: "Hieu, D. V. and Strodiot, J. J. and Muu, L. D.", Year: 2019,
		Title: "Modified golden ratio algorithms for solving equilibrium problems",
	},
	{
		Key: "vinh2018golden", Kind: Preprint, Authors: "Vinh, N. T.", Year: 2018,
		Title: "Golden ratio algorithms for solving equilibrium problems in Hilbert spaces",
		ArXiv: "1804.01829",
	},

	// Other methods for inequalities
	{
		Key: "lions1979splitting", Authors: "Lions, P.-L. and Mercier, B.", Year: 1979,
		Title: "Splitting algorithms for the sum of two nonlinear operators",
		Venue: "SIAM Journal on Numerical Analysis", Volume: "16", Pages: "964–979", DOI: "10.1137/0716071",
	},
	{
		Key: "arrow1958studies", Kind: Book, Authors: "Arrow, K. J. and Hurwicz, L. and Uzawa, H.", Year: 1958,
		Title: "Studies in Linear and Non-Linear Programming",
		Venue: "Stanford University Press",
	},
	{
		Key: "combettes2005signal", Authors: "Combettes, P. L. and Wajs, V. R.", Year: 2005,
		Title: "Signal recovery by proximal forward-backward splitting",
		Venue: "Multiscale Modeling & Simulation", Volume: "4", Pages: "1168–1200", DOI: "10.1137/050626090",
	},
	{
		Key: "korpelevich1976extragradient", Authors: "Korpelevich, G. M.", Year: 1976,
		Title: "The extragradient method for finding saddle points and other problems",
		Venue: "Ekonomika i Matematicheskie Metody", Volume: "12", Pages: "747–756",
	},
	{
		Key: "popov1980modification", Authors: "Popov, L. D.", Year: 1980,
		Title: "A modification of the Arrow–Hurwicz method for search of saddle points",
		Venue: "Mathematical Notes", Volume: "28", Pages: "845–848",
	},
	{
		Key: "nguyen2026popov", Kind: Preprint, Authors: "Nguyen, N. H. and Trinh, T. Q. and Vuong, P. T.", Year: 2026,
		Title: "The Popov's algorithm with optimal bounded stepsize for generalized monotone variational inequalities",
		ArXiv: "2603.06442",
	},
	{
		Key: "censor2011subgradient", Authors: "Censor, Y. and Gibali, A. and Reich, S.", Year: 2011,
		Title: "The subgradient extragradient method for solving variational inequalities in Hilbert space",
		Venue: "Journal of Optimization Theory and Applications", Volume: "148", Pages: "318–335", DOI: "10.1007/s10957-010-9757-3",
	},
	{
		Key: "malitsky2014extragradient", Authors: "Malitsky, Y. V. and Semenov, V. V.", Year: 2014,
		Title: "An extragradient algorithm for monotone variational inequalities",
		Venue: "Cybernetics and Systems Analysis", Volume: "50", Pages: "271–277",
	},
	{
		Key: "malitsky2015projected", Authors: "Malitsky, Y.", Year: 2015,
		Title: "Projected reflected gradient methods for monotone variational inequalities",
		Venue: "SIAM Journal on Optimization", Volume: "25", Pages: "502–520", DOI: "10.1137/14097238X", ArXiv: "1502.04968",
	},
	{
		Key: "tseng2000modified", Authors: "Tseng, P.", Year: 2000,
		Title: "A modified forward-backward splitting method for maximal monotone mappings",
		Venue: "SIAM Journal on Control and Optimization", Volume: "38", Pages: "431–446", DOI: "10.1137/S0363012998338806",
	},
	{
		Key: "malitsky2020forward", Authors: "Malitsky, Y. and Tam, M. K.", Year: 2020,
		Title: "A forward-backward splitting method for monotone inclusions without cocoercivity",
		Venue: "SIAM Journal on Optimization", Volume: "30", Pages: "1451–1472", DOI: "10.1137/18M1207260", ArXiv: "1808.04162",
	},
	{
		Key: "yoon2021accelerated", Kind: Proceedings, Authors: "Yoon, T. and Ryu, E. K.", Year: 2021,
		Title: "Accelerated algorithms for smooth convex-concave minimax problems with O(1/k²) rate on squared gradient norm",
		Venue: "International Conference on Machine Learning, PMLR", Volume: "139", Pages: "12098–12109", ArXiv: "2102.07922",
	},
	{
		Key: "cai2024accelerated", Kind: Proceedings, Authors: "Cai, Y. and Oikonomou, A. and Zheng, W.", Year: 2024,
		Title: "Accelerated algorithms for constrained nonconvex-nonconcave min-max optimization and comonotone inclusion",
		Venue: "International Conference on Machine Learning, PMLR", Volume: "235", ArXiv: "2206.05248",
	},
	{
		Key: "cai2023accelerated", Kind: Proceedings, Authors: "Cai, Y. and Zheng, W.", Year: 2023,
		Title: "Accelerated single-call methods for constrained min-max optimization",
		Venue: "International Conference on Learning Representations", ArXiv: "2210.03096",
	},
	{
		Key: "sedlmayer2023fast", Kind: Proceedings, Authors: "Sedlmayer, M. and Nguyen, D.-K. and Boţ, R. I.", Year: 2023,
		Title: "A fast optimistic method for monotone variational inequalities",
		Venue: "International Conference on Machine Learning, PMLR", Volume: "202", Pages: "30406–30438", ArXiv: "2307.11281",
	},
	{
		Key: "semenov2023regularized", Kind: Proceedings, Authors: "Semenov, V. and Kharkov, O.", Year: 2023,
		Title: "The regularized operator extrapolation algorithm for variational inequalities",
		Venue: "CEUR Workshop Proceedings", Volume: "3746",
	},
	{
		Key: "martinet1970regularisation", Authors: "Martinet, B.", Year: 1970,
		Title: "Régularisation d'inéquations variationnelles par approximations successives",
		Venue: "Revue française d'informatique et de recherche opérationnelle", Volume: "4", Pages: "154–158", DOI: "10.1051/m2an/197004R301541",
	},
	{
		Key: "rockafellar1976monotone", Authors: "Rockafellar, R. T.", Year: 1976,
		Title: "Monotone operators and the proximal point algorithm",
		Venue: "SIAM Journal on Control and Optimization", Volume: "14", Pages: "877–898", DOI: "10.1137/0314056",
	},
	{
		Key: "qi1993nonsmooth", Authors: "Qi, L. and Sun, J.", Year: 1993,
		Title: "A nonsmooth version of Newton's method",
		Venue: "Mathematical Programming", Volume: "58", Pages: "353–367", DOI: "10.1007/BF01581275",
	},
	{
		Key: "robinson1992normal", Authors: "Robinson, S. M.", Year: 1992,
		Title: "Normal maps induced by linear transformations",
		Venue: "Mathematics of Operations Research", Volume: "17", Pages: "691–714", DOI: "10.1287/moor.17.3.691",
	},
	{
		Key: "anderson1965iterative", Authors: "Anderson, D. G.", Year: 1965,
		Title: "Iterative procedures for nonlinear integral equations",
		Venue: "Journal of the ACM", Volume: "12", Pages: "547–560", DOI: "10.1145/321296.321305",
	},
	{
		Key: "fischer1992special", Authors: "Fischer, A.", Year: 1992,
		Title: "A special Newton-type optimization method",
		Venue: "Optimization", Volume: "24", Pages: "269–284", DOI: "10.1080/02331939208843795",
	},

	// Games
	{
		Key: "bailey2020finite", Kind: Proceedings, Authors: "Bailey, J. P. and Gidel, G. and Piliouras, G.", Year: 2020,
		Title: "Finite regret and cycles with fixed step-size via alternating gradient descent-ascent",
		Venue: "Conference on Learning Theory, PMLR", Volume: "125", Pages: "391–407", ArXiv: "1907.04392",
	},
	{
		Key: "nemirovski1983problem", Kind: Book, Authors: "Nemirovski, A. S. and Yudin, D. B.", Year: 1983,
		Title: "Problem Complexity and Method Efficiency in Optimization",
		Venue: "Wiley",
	},
	{
		Key: "freund1999adaptive", Authors: "Freund, Y. and Schapire, R. E.", Year: 1999,
		Title: "Adaptive game playing using multiplicative weights",
		Venue: "Games and Economic Behavior", Volume: "29", Pages: "79–103", DOI: "10.1006/game.1999.0738",
	},
	{
		Key: "nemirovski2004prox", Authors: "Nemirovski, A.", Year: 2004,
		Title: "Prox-method with rate of convergence O(1/t) for variational inequalities with Lipschitz continuous monotone operators and smooth convex-concave saddle point problems",
		Venue: "SIAM Journal on Optimization", Volume: "15", Pages: "229–251", DOI: "10.1137/S1052623403425629",
	},

	// Minimisation
	{
		Key: "beck2013convergence", Authors: "Beck, A. and Tetruashvili, L.", Year: 2013,
		Title: "On the convergence of block coordinate descent type methods",
		Venue: "SIAM Journal on Optimization", Volume: "23", Pages: "2037–2060", DOI: "10.1137/120887679",
	},
	{
		Key: "beck2009fast", Authors: "Beck, A. and Teboulle, M.", Year: 2009,
		Title: "A fast iterative shrinkage-thresholding algorithm for linear inverse problems",
		Venue: "SIAM Journal on Imaging Sciences", Volume: "2", Pages: "183–202", DOI: "10.1137/080716542",
	},
	{
		Key: "odonoghue2015adaptive", Authors: "O'Donoghue, B. and Candès, E.", Year: 2015,
		Title: "Adaptive restart for accelerated gradient schemes",
		Venue: "Foundations of Computational Mathematics", Volume: "15", Pages: "715–732", DOI: "10.1007/s10208-013-9150-3", ArXiv: "1204.3982",
	},
	{
		Key: "malitsky2024adaptive", Kind: Proceedings, Authors: "Malitsky, Y. and Mishchenko, K.", Year: 2024,
		Title: "Adaptive proximal gradient method for convex optimization",
		Venue: "Advances in Neural Information Processing Systems", Volume: "37", ArXiv: "2308.02261",
	},
	{
		Key: "bauschke2017descent", Authors: "Bauschke, H. H. and Bolte, J. and Teboulle, M.", Year: 2017,
		Title: "A descent lemma beyond Lipschitz gradient continuity: first-order methods revisited and applications",
		Venue: "Mathematics of Operations Research", Volume: "42", Pages: "330–348", DOI: "10.1287/moor.2016.0817",
	},
	{
		Key: "dragomir2022optimal", Authors: "Dragomir, R.-A. and Taylor, A. B. and d'Aspremont, A. and Bolte, J.", Year: 2022,
		Title: "Optimal complexity and certification of Bregman first-order methods",
		Venue: "Mathematical Programming", Volume: "194", Pages: "41–83", DOI: "10.1007/s10107-021-01618-1", ArXiv: "1911.08510",
	},

	// Fixed points
	{
		Key: "krasnoselskii1955two", Authors: "Krasnoselskii, M. A.", Year: 1955,
		Title: "Two remarks on the method of successive approximations",
		Venue: "Uspekhi Matematicheskikh Nauk", Volume: "10", Pages: "123–127",
	},
	{
		Key: "mann1953mean", Authors: "Mann, W. R.", Year: 1953,
		Title: "Mean value methods in iteration",
		Venue: "Proceedings of the American Mathematical Society", Volume: "4", Pages: "506–510", DOI: "10.1090/S0002-9939-1953-0054846-3",
	},
	{
		Key: "halpern1967fixed", Authors: "Halpern, B.", Year: 1967,
		Title: "Fixed points of nonexpanding maps",
		Venue: "Bulletin of the American Mathematical Society", Volume: "73", Pages: "957–961", DOI: "10.1090/S0002-9904-1967-11864-0",
	},
	{
		Key: "nadezhkina2006weak", Authors: "Nadezhkina, N. and Takahashi, W.", Year: 2006,
		Title: "Weak convergence theorem by an extragradient method for nonexpansive mappings and monotone mappings",
		Venue: "Journal of Optimization Theory and Applications", Volume: "128", Pages: "191–201",
	},
	{
		Key: "yamada2001hybrid", Kind: Chapter, Authors: "Yamada, I.", Year: 2001,
		Title: "The hybrid steepest descent method for the variational inequality problem over the intersection of fixed point sets of nonexpansive mappings",
		Venue: "Inherently Parallel Algorithms in Feasibility and Optimization and their Applications", Pages: "473–504", Publisher: "Elsevier",
	},

	// Problems
	{
		Key: "sun1994projection", Authors: "Sun, D.", Year: 1994,
		Title: "A projection and contraction method for the nonlinear complementarity problem and its extensions",
		Venue: "Mathematica Numerica Sinica", Volume: "16", Pages: "183–194",
	},
	{
		Key: "khanh2014modified", Authors: "Khanh, P. D. and Vuong, P. T.", Year: 2014,
		Title: "Modified projection method for strongly pseudomonotone variational inequalities",
		Venue: "Journal of Global Optimization", Volume: "58", Pages: "341–350",
	},
	{
		Key: "hsieh2021limits", Kind: Proceedings, Authors: "Hsieh, Y.-P. and Mertikopoulos, P. and Cevher, V.", Year: 2021,
		Title: "The limits of min-max optimization algorithms: convergence to spurious non-critical sets",
		Venue: "International Conference on Machine Learning, PMLR", Volume: "139", Pages: "4337–4348", ArXiv: "2006.09065",
	},
	{
		Key: "neumann1928theorie", Authors: "von Neumann, J.", Year: 1928,
		Title: "Zur Theorie der Gesellschaftsspiele",
		Venue: "Mathematische Annalen", Volume: "100", Pages: "295–320", DOI: "10.1007/BF01448847",
	},
	{
		Key: "murphy1982mathematical", Authors: "Murphy, F. H. and Sherali, H. D. and Soyster, A. L.", Year: 1982,
		Title: "A mathematical programming approach for determining oligopolistic market equilibrium",
		Venue: "Mathematical Programming", Volume: "24", Pages: "92–106", DOI: "10.1007/BF01585096",
	},
	{
		Key: "harker1984variational", Authors: "Harker, P. T.", Year: 1984,
		Title: "A variational inequality approach for the determination of oligopolistic market equilibrium",
		Venue: "Mathematical Programming", Volume: "30", Pages: "105–111",
	},
	{
		Key: "braess1968paradoxon", Authors: "Braess, D.", Year: 1968,
		Title: "Über ein Paradoxon aus der Verkehrsplanung",
		Venue: "Unternehmensforschung", Volume: "12", Pages: "258–268", DOI: "10.1007/BF01918335",
	},
	{
		Key: "wardrop1952theoretical", Authors: "Wardrop, J. G.", Year: 1952,
		Title: "Some theoretical aspects of road traffic research",
		Venue: "Proceedings of the Institution of Civil Engineers", Volume: "1", Pages: "325–362", DOI: "10.1680/ipeds.1952.11259",
	},
	{
		Key: "beckmann1956studies", Kind: Book, Authors: "Beckmann, M. and McGuire, C. B. and Winsten, C. B.", Year: 1956,
		Title: "Studies in the Economics of Transportation",
		Venue: "Yale University Press",
	},
	{
		Key: "nash1951noncooperative", Authors: "Nash, J.", Year: 1951,
		Title: "Non-cooperative games",
		Venue: "Annals of Mathematics", Volume: "54", Pages: "286–295", DOI: "10.2307/1969529",
	},
	{
		Key: "koller1996efficient", Authors: "Koller, D. and Megiddo, N. and von Stengel, B.", Year: 1996,
		Title: "Efficient computation of equilibria for extensive two-person games",
		Venue: "Games and Economic Behavior", Volume: "14", Pages: "247–259", DOI: "10.1006/game.1996.0051",
	},
	{
		Key: "kojima1986extension", Authors: "Kojima, M. and Shindo, S.", Year: 1986,
		Title: "Extension of Newton and quasi-Newton methods to systems of PC¹ equations",
		Venue: "Journal of the Operations Research Society of Japan", Volume: "29", Pages: "352–375", DOI: "10.15807/jorsj.29.352",
	},
	{
		Key: "harker1990damped", Kind: Chapter, Authors: "Harker, P. T. and Pang, J.-S.", Year: 1990,
		Title: "A damped Newton method for the linear complementarity problem",
		Venue: "Computational Solution of Nonlinear Systems of Equations", Pages: "265–284", Publisher: "American Mathematical Society",
	},
	{
		Key: "tibshirani1996regression", Authors: "Tibshirani, R.", Year: 1996,
		Title: "Regression shrinkage and selection via the lasso",
		Venue: "Journal of the Royal Statistical Society, Series B", Volume: "58", Pages: "267–288", DOI: "10.1111/j.2517-6161.1996.tb02080.x",
	},
	{
		Key: "cimmino1938calcolo", Authors: "Cimmino, G.", Year: 1938,
		Title: "Calcolo approssimato per le soluzioni dei sistemi di equazioni lineari",
		Venue: "La Ricerca Scientifica", Volume: "9", Pages: "326–333",
	},
	{
		Key: "lions1967variational", Authors: "Lions, J.-L. and Stampacchia, G.", Year: 1967,
		Title: "Variational inequalities",
		Venue: "Communications on Pure and Applied Mathematics", Volume: "20", Pages: "493–519", DOI: "10.1002/cpa.3160200302",
	},
	{
		Key: "quoc2008extragradient", Authors: "Quoc, T. D. and Muu, L. D. and Nguyen, V. H.", Year: 2008,
		Title: "Extragradient algorithms extended to equilibrium problems",
		Venue: "Optimization", Volume: "57", Pages: "749–776",
	},

	// Models
	{
		Key: "hillier2015introduction", Kind: Book, Authors: "Hillier, F. S. and Lieberman, G. J.", Year: 2015,
		Title: "Introduction to Operations Research",
		Venue: "McGraw-Hill",
	},
	{
		Key: "haurie1997optimal", Authors: "Haurie, A. and Krawczyk, J. B.", Year: 1997,
		Title: "Optimal charges on river effluent from lumped and distributed sources",
		Venue: "Environmental Modeling and Assessment", Volume: "2", Pages: "177–189",
	},
	{
		Key: "krawczyk2000relaxation", Authors: "Krawczyk, J. B. and Uryasev, S.", Year: 2000,
		Title: "Relaxation algorithms to find Nash equilibria with economic applications",
		Venue: "Environmental Modeling and Assessment", Volume: "5", Pages: "63–73",
	},
	{
		Key: "nagurney1993network", Kind: Book, Authors: "Nagurney, A.", Year: 1993,
		Title: "Network Economics: A Variational Inequality Approach",
		Venue: "Kluwer", DOI: "10.1007/978-94-011-2178-1",
	},
	{
		Key: "mascolell1995microeconomic", Kind: Book, Authors: "Mas-Colell, A. and Whinston, M. D. and Green, J. R.", Year: 1995,
		Title: "Microeconomic Theory",
		Venue: "Oxford University Press",
	},
	{
		Key: "markowitz1959portfolio", Kind: Book, Authors: "Markowitz, H. M.", Year: 1959,
		Title: "Portfolio Selection: Efficient Diversification of Investments",
		Venue: "Wiley",
	},
	{
		Key: "hertz1882beruehrung", Authors: "Hertz, H.", Year: 1882,
		Title: "Ueber die Berührung fester elastischer Körper",
		Venue: "Journal für die reine und angewandte Mathematik", Volume: "92", Pages: "156–171", DOI: "10.1515/crll.1882.92.156",
	},
	{
		Key: "johnson1985contact", Kind: Book, Authors: "Johnson, K. L.", Year: 1985,
		Title: "Contact Mechanics",
		Venue: "Cambridge University Press", DOI: "10.1017/CBO9781139171731",
	},
	{
		Key: "hull2018options", Kind: Book, Authors: "Hull, J. C.", Year: 2018,
		Title: "Options, Futures, and Other Derivatives",
		Venue: "Pearson",
	},

	// Benchmarks
	{
		Key: "dolan2002benchmarking", Authors: "Dolan, E. D. and Moré, J. J.", Year: 2002,
		Title: "Benchmarking optimization software with performance profiles",
		Venue: "Mathematical Programming", Volume: "91", Pages: "201–213", DOI: "10.1007/s101070100263", ArXiv: "cs/0102001",
	},
}
