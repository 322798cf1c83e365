import type { DefaultMaterialId } from '../../building/materials';

/** What a layer holds, going by its name. `rooms` are outlines, which stand in where no walls are drawn. */
export type Role = 'wall' | 'glazing' | 'rooms' | 'other' | 'unknown';

/**
 * Matches any of the words, in lower case and without accents. A star stands for any further letters. Words of
 * scripts that have no spaces match anywhere.
 */
function wordPattern(list: string): RegExp {
  const patterns = plainWords(list.replaceAll('*', 'ǁ'))
    .split(' ')
    .map((word) =>
      /[\p{sc=Han}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]/u.test(word)
        ? word
        : `(?<!\\S)${word.replaceAll('ǁ', '\\S*')}(?!\\S)`,
    );
  return new RegExp(patterns.join('|'), 'u');
}

function plainWords(name: string): string {
  return name
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .normalize('NFC')
    .replaceAll('ß', 'ss')
    .replace(/\P{L}+/gu, ' ')
    .trim();
}

const WALL =
  wordPattern(`*wall *walls walling partition* prtn masonry brick* blockwork mur murs muro muros muri murature muratura
  muret* muur* muren cloison* voile voiles *wand *wande *waende wanden mauer* pared paredes parede parete pareti tabique*
  tabiqueria tramezz* tamponatur* cerramiento* alvenaria* sciana sciany scianki stena steny zed zdi zdivo pricky zid zidovi
  ziduri perete pereti fal falak duvar* vagg* *vegg *vegger vaeg* væg* seina* sienos dinding tuong стен* стін* перегород*
  τοιχ* קיר* جدار جدران حائط حوائط دیوار 墙 牆 壁 間仕切 벽 ผนัง`);
const GLAZING =
  wordPattern(`glass* glaz* glas verglasung* *window *windows wndw curtain* curt cwall crystal* cristal* vidrio* vidro* vetr*
  vitr* verre fenetre* *fenster ventana* janela* finestr* raam ramen okno okna fonster vindu* ikkuna* pencere* окн* витраж*
  стекл* 窗 窓 玻璃 幕墙 ガラス 창호 유리`);
const DOOR = wordPattern(
  '*door* porte portes puerta* porta portas tur turen tuer* deur* drzwi dvere двер* 门 門 扉 ドア',
);
const ROOMS =
  wordPattern(`room* space spaces area areas raum* raeume piece pieces local locaux locali stanz* vani habitacion* recinto*
  ambiente* ruimte* pomieszcz* помещ* комнат* 房间 房間 部屋`);
/** These words overrule a word for "wall", as in "wall dimensions", "stem wall" and "wall hatch". */
const NEVER_WALL =
  wordPattern(`dim dims dimension* anno* text* txt note notes tag tags iden label* hatch* patt pattern* symb* demo demolish*
  demolition* stem footing* footer* foundation* fndn below above ovhd overhead elev elevation* detail* grid* axis
  axes furn* light* socket* outlet* tile* cote cotes cotation* cota cotas quote bemass* beschrift* schraff* hachure* abbruch
  achse* eje ejes assi defpoints title* viewport* размер* штрих* оси текст* 标注 標註 文字 填充 轴 寸法`);
const OTHER =
  wordPattern(`roof* flooring section* sect ceiling* clng stair* strs plant* tree* topo* site road* equip* eqpm fixture* fixt casework
  case plumb* elec* hvac duct* pipe* beam* truss* joist* slab* header* projection* border frame legend* opening* column* cols
  mobil* meuble* mueble* mobel* moebel* arred* escal* treppe* dach* toit* sanit* desk* chair* table tables
  мебел* лестн* 家具 楼梯`);

const STEEL = wordPattern('steel* metal* stahl* acier acero acciaio');
const CONCRETE =
  wordPattern(`conc concrete *beton* hormigon* concreto calcestruzzo cls rc rcc shear core struct* strc voile voiles
  *бетон* 混凝土 砼 剪力 コンクリート 콘크리트`);
const BRICK =
  wordPattern(`brick* masonry blockwork cmu mauerwerk ziegel* brique* maconnerie ladrillo* matton* muratur*
  alvenaria* кирпич* 砖 磚`);
const PLASTERBOARD =
  wordPattern(`partition* prtn drywall* gyp* plaster* stud* int interior* internal cloison* placo* trockenbau* gips* innen*
  tabique* pladur tramezz* cartongesso pricky перегород* гкл 隔墙 間仕切`);
const MATERIALS: [DefaultMaterialId, RegExp][] = [
  ['coated-glass', wordPattern('curtain* curt cwall coated lowe 幕墙')],
  ['glass', GLAZING],
  ['concrete', CONCRETE],
  ['brick', BRICK],
  ['plasterboard', PLASTERBOARD],
];

/** A layer's name without the prefix of an external reference, as in "xref$0$A-WALL" and "xref|A-WALL". */
export function ownName(layer: string): string {
  return layer.replace(/^.*(\||\$\d+\$)/, '');
}

export function roleOf(layer: string): Role {
  // A layer that is named after a pen, such as "Light grey fills", says nothing of what is drawn on it.
  if (/ (fills|hairlines|lines [\d.e+-]+ mm)$/.test(layer)) return 'unknown';
  const name = plainWords(ownName(layer));
  if (NEVER_WALL.test(name) && !/light ?weight/.test(name)) return 'other';
  if (WALL.test(name)) return 'wall';
  // Door leaves are drawn standing open, so a layer of doors and windows together would put walls across rooms.
  if (DOOR.test(name)) return 'other';
  if (GLAZING.test(name)) return 'glazing';
  if (ROOMS.test(name)) return 'rooms';
  return OTHER.test(name) ? 'other' : 'unknown';
}

/** The material that a layer's name mentions, or null. */
export function materialNamedBy(layer: string): DefaultMaterialId | null {
  const name = plainWords(ownName(layer));
  const named = MATERIALS.find(([, pattern]) => pattern.test(name))?.[0] ?? null;
  if (!DOOR.test(name) || named === 'glass') return named;
  return STEEL.test(name) ? 'steel-door' : 'wood-door';
}
