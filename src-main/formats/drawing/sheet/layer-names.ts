import type { DEFAULT_MATERIALS } from '@shared/model/materials';

export type MaterialId = (typeof DEFAULT_MATERIALS)[number]['id'];

/** What a layer holds, going by its name. `rooms` are outlines, which stand in where no walls are drawn. */
export type Role = 'wall' | 'glazing' | 'rooms' | 'other' | 'unknown';

/** Matches words in lower case without accents. A star stands for any further letters; scripts without spaces match anywhere. */
function words(list: string): RegExp {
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
  words(`*wall *walls walling partition* prtn masonry brick* blockwork mur murs muro muros muri murature muratura
  muret* muur* muren cloison* voile voiles *wand *wande *waende wanden mauer* pared paredes parede parete pareti tabique*
  tabiqueria tramezz* tamponatur* cerramiento* alvenaria* sciana sciany scianki stena steny zed zdi zdivo pricky zid zidovi
  ziduri perete pereti fal falak duvar* vagg* *vegg *vegger vaeg* væg* seina* sienos dinding tuong стен* стін* перегород*
  τοιχ* קיר* جدار جدران حائط حوائط دیوار 墙 牆 壁 間仕切 벽 ผนัง`);
const GLAZING =
  words(`glass* glaz* glas verglasung* *window *windows wndw curtain* curt cwall crystal* cristal* vidrio* vidro* vetr*
  vitr* verre fenetre* *fenster ventana* janela* finestr* raam ramen okno okna fonster vindu* ikkuna* pencere* окн* витраж*
  стекл* 窗 窓 玻璃 幕墙 ガラス 창호 유리`);
const DOOR = words(
  '*door* porte portes puerta* porta portas tur turen tuer* deur* drzwi dvere двер* 门 門 扉 ドア',
);
const ROOMS =
  words(`room* space spaces area areas raum* raeume piece pieces local locaux locali stanz* vani habitacion* recinto*
  ambiente* ruimte* pomieszcz* помещ* комнат* 房间 房間 部屋`);
/** These overrule a word for wall: "wall dimensions", "stem wall", "wall hatch". */
const NEVER =
  words(`dim dims dimension* anno* text* txt note notes tag tags iden label* hatch* patt pattern* symb* demo demolish*
  demolition* stem footing* footer* foundation* fndn below above ovhd overhead elev elevation* detail* grid* axis
  axes furn* light* socket* outlet* tile* cote cotes cotation* cota cotas quote bemass* beschrift* schraff* hachure* abbruch
  achse* eje ejes assi defpoints title* viewport* размер* штрих* оси текст* 标注 標註 文字 填充 轴 寸法`);
const OTHER =
  words(`roof* flooring section* sect ceiling* clng stair* strs plant* tree* topo* site road* equip* eqpm fixture* fixt casework
  case plumb* elec* hvac duct* pipe* beam* truss* joist* slab* header* projection* border frame legend* opening* column* cols
  mobil* meuble* mueble* mobel* moebel* arred* escal* treppe* dach* toit* sanit* desk* chair* table tables
  мебел* лестн* 家具 楼梯`);

const STEEL = words('steel* metal* stahl* acier acero acciaio');
const MATERIALS: [MaterialId, RegExp][] = [
  ['coated-glass', words('curtain* curt cwall coated lowe 幕墙')],
  ['glass', GLAZING],

  [
    'concrete',
    words(`conc concrete *beton* hormigon* concreto calcestruzzo cls rc rcc shear core struct* strc voile voiles
    *бетон* 混凝土 砼 剪力 コンクリート 콘크리트`),
  ],
  [
    'brick',
    words(
      'brick* masonry blockwork cmu mauerwerk ziegel* brique* maconnerie ladrillo* matton* muratur* alvenaria* кирпич* 砖 磚',
    ),
  ],
  [
    'plasterboard',
    words(`partition* prtn drywall* gyp* plaster* stud* int interior* internal cloison* placo* trockenbau* gips* innen*
    tabique* pladur tramezz* cartongesso pricky перегород* гкл 隔墙 間仕切`),
  ],
];

/** Without the names of the drawings that it came through, as in "xref$0$A-WALL" and "xref|A-WALL". */
export function ownName(layer: string): string {
  return layer.replace(/^.*(\||\$\d+\$)/, '');
}

function classify(name: string): Role {
  if (NEVER.test(name) && !/light ?weight/.test(name)) return 'other';
  if (WALL.test(name)) return 'wall';
  // Door leaves are drawn standing open, so a layer of doors and windows together would put walls across rooms.
  if (DOOR.test(name)) return 'other';
  if (GLAZING.test(name)) return 'glazing';
  if (ROOMS.test(name)) return 'rooms';
  return OTHER.test(name) ? 'other' : 'unknown';
}

export function roleOf(layer: string): Role {
  // The names that pens are given, such as "Light grey fills", say nothing of what was drawn with them.
  if (/ (fills|hairlines|lines [\d.e+-]+ mm)$/.test(layer)) return 'unknown';
  return classify(plainWords(ownName(layer)));
}

/** Null where the name does not tell. */
export function materialNamedBy(layer: string): MaterialId | null {
  const name = plainWords(ownName(layer));
  const named = MATERIALS.find(([, pattern]) => pattern.test(name))?.[0] ?? null;
  if (!DOOR.test(name) || named === 'glass') return named;
  return STEEL.test(name) ? 'steel-door' : 'wood-door';
}
