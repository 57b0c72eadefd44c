"""The publications and legal texts that the specification cites."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Publication:
    cited_as: str
    title: str

    def at(self, section: str) -> str:
        """A citation, down to the section."""
        return f"{self.cited_as}, {section}"

    def extending(self, section: str) -> str:
        """A citation for what viager adds to a section: the author did not write it."""
        return f"{self.at(section)} (extended by viager)"


VERNIERE = Publication(
    "Vernière 2004",
    "L. Vernière, Barèmes de décote et surcote, rachat de périodes d'études et neutralité "
    "actuarielle dans la tarification des régimes de retraite, Questions Retraite, "
    "Caisse des Dépôts, 2004",
)
DECREE_2003_1310 = Publication(
    "Décret 2003-1310",
    "Décret n° 2003-1310 du 26 décembre 2003 relatif au barème et aux modalités de paiement "
    "pour la prise en compte des périodes d'études pour le calcul de la pension",
)
BELGIAN_NOTE = Publication(
    "Commission de réforme des pensions 2020-2040, annexe III",
    "Commission de réforme des pensions 2020-2040, Note sur la neutralité actuarielle, annexe III",
)
COR_NOTE = Publication(
    "Conseil d'orientation des retraites, régimes en annuités",
    "Conseil d'orientation des retraites, Le mode de fonctionnement des régimes en annuités",
)
CNAV_STUDY = Publication(
    "CNAV 2008",
    "CNAV, Note exploratoire sur l'impact financier des versements pour la retraite, "
    "étude 2008-003",
)
BOULOY = Publication(
    "Bouloy 2021",
    "E. Bouloy, Mesure de l'impact de l'instauration du régime universel de retraite pour les "
    "assurés, 2021",
)
SOCIAL_SECURITY_CODE = Publication("Code de la sécurité sociale", "Code de la sécurité sociale")
CIVIL_PENSIONS_CODE = Publication(
    "Code des pensions civiles et militaires", "Code des pensions civiles et militaires de retraite"
)
