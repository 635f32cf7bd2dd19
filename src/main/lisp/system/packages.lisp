;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: errors setf mapping list-tables -*-
;;; The package tree (chapter 23). Interning is done in Java, by data/Packages, which also
;;; fixes the slots. An entry of a refname alist is a list of a string and a package.

(si:public package-declare describe-package pkg-goto pkg-bind mapatoms mapatoms-all
           pkg-create-package pkg-kill pkg-find-package pkg-name pkg-refname-alist
           pkg-super-package globalize shadow pkg-global-package pkg-system-package
           pkg-keyword-package pkg-user-package pkg-add-relative-name pkg-delete-relative-name)

(defsubst pkg-name (package) "The name of a package, as a string." (aref package 1))
(defsubst pkg-super-package (package) "The package from which a package inherits, or nil." (aref package 2))
(defsubst pkg-refname-alist (package) "The names that a package has for others." (aref package 3))
(defsubst pkg-prefix (package) (aref package 4))
(defsubst pkg-plist (package) (aref package 5))
(defsubst pkg-subpackages (package) (aref package 7))
(defsubst pkg-use-list (package) (aref package 8))

(defconst pkg-global-package (pkg-look-up "GLOBAL" nil) "The package GLOBAL.")
(defconst pkg-system-package (pkg-look-up "SYSTEM" nil) "The package SYSTEM.")
(defconst pkg-keyword-package (pkg-look-up "KEYWORD" nil) "The package KEYWORD.")
(defconst pkg-user-package (pkg-look-up "USER" nil) "The package USER.")

(defmacro pkg-property (pkg indicator)
  `(get (locf (pkg-plist ,pkg)) ,indicator))

;;; Names

(defun pkg-named (name owner)
  "The package for which OWNER itself has a name, or nil."
  (cadr (ass #'string-equal name (pkg-refname-alist owner))))

(defun pkg-add-relative-name (from name to)
  "Gives one package, and those under it, a name for another."
  (let ((from (pkg-find-package from)) (to (pkg-find-package to)))
    (pkg-delete-relative-name from name)
    (push (list (string-upcase name) to) (pkg-refname-alist from))
    to))

(defun pkg-delete-relative-name (from name)
  "Takes away a name that a package has for another."
  (let ((from (pkg-find-package from)))
    (setf (pkg-refname-alist from)
          (subset-not #'(lambda (entry) (string-equal (car entry) name)) (pkg-refname-alist from)))
    nil))

(defun pkg-find-package (x &optional create-p (under pkg-global-package))
  "The package that X is or names. Failing that, CREATE-P may be :FIND for nil, :ASK, or T to make it."
  (cond ((packagep x) x)
        ((listp x) (pkg-from-attribute x))
        ((pkg-look-up x package))
        ((null create-p) (ferror ':package-not-found "There is no package named ~A" (string-upcase x)))
        ((name-is create-p 'find) nil)
        ((and (name-is create-p 'ask) (not (y-or-n-p (format nil "Create the package ~A? " (string-upcase x)))))
         (pkg-find-package x))
        (t (let ((under (and under (pkg-find-package under))))
             (or (and under (pkg-named x under)) (pkg-create-package x under))))))

(defun pkg-from-attribute (description)
  "Finds or makes the package of a file whose attribute is (name superior size) or (name option value...)."
  (cond ((pkg-look-up (car description) package))
        ((and (cdr description) (not (eq (cadr description) (keyword-named (cadr description)))))
         (pkg-find-package (car description) t (cadr description)))
        (t (apply #'make-package description))))

;;; Making and killing

(defun pkg-create-package (name &optional (super package) (size 200))
  "Makes a package under another, or on its own if SUPER is nil. Its table grows as needed."
  (check-arg size fixp "an integer")
  (let* ((super (and super (pkg-find-package super)))
         (created (%make-package (string-upcase (if (listp name) (car name) name)) super)))
    (if (and (listp name) (cdr name)) (setf (pkg-property created ':program-name) (string (cadr name))))
    (pkg-add-relative-name created (pkg-name created) created)
    (if super (pkg-add-relative-name super (pkg-name created) created))
    created))

(defun pkg-kill (pkg)
  "Takes a package that has no subpackages out of the tree."
  (let* ((victim (pkg-find-package pkg))
         (super (pkg-super-package victim)))
    (cond ((pkg-subpackages victim) (ferror nil "~S cannot be killed while it has subpackages" victim))
          ((memq victim (list pkg-keyword-package pkg-user-package (symbol-package 'pkg-tree)))
           (ferror nil "~S cannot be killed, because the system needs it" victim)))
    (dolist (other (list-all-packages))
      (setf (pkg-use-list other) (remq victim (pkg-use-list other)))
      (or (eq other victim)
          (setf (pkg-refname-alist other)
                (subset-not #'(lambda (entry) (eq (cadr entry) victim)) (pkg-refname-alist other)))))
    (if super (setf (pkg-subpackages super) (remq victim (pkg-subpackages super))))
    t))

(defun list-of-designators (x)
  (if (or (listp x) (null x)) x (list x)))

(defun shadow (names &optional (pkg package))
  "Gives a package symbols of its own for some names, hiding any that it would inherit."
  (let ((pkg (pkg-find-package pkg)))
    (dolist (name (list-of-designators names) t)
      (pkg-note-shadow (intern-local (string name) pkg) pkg))))

(defun pkg-note-shadow (symbol pkg)
  (or (memq symbol (pkg-property pkg ':shadows)) (push symbol (pkg-property pkg ':shadows))))

(defmacro package-declare (name superpackage size &optional file-alist &body options)
  "Declares a package, with options such as (SHADOW name...) and (EXTERN name...). Evaluates nothing."
  `(eval-when (compile load eval) (pkg-declare ',name ',superpackage ',size ',file-alist ',options)))

(defun pkg-declare (name super size files options)
  (let* ((super (and super (not (name-is super 'none)) (pkg-find-package super)))
         (owner (or super pkg-global-package))
         (pkg (or (pkg-named name owner) (pkg-add-relative-name owner name (pkg-create-package name super size)))))
    (setf (pkg-property pkg ':file-alist) files)
    (dolist (option options pkg)
      (check-arg option listp "an option of PACKAGE-DECLARE")
      (pkg-obey-option pkg (keyword-named (car option)) (cdr option)))))

(defun pkg-obey-option (pkg option arguments)
  (selectq option
    (:shadow (shadow arguments pkg))
    (:intern (dolist (name arguments) (intern (string name) pkg)))
    ((:extern :external) (setf (pkg-property pkg ':externs) (mapcar #'string arguments)))
    (:refname (pkg-add-relative-name pkg (car arguments) (cadr arguments)))
    (:myrefname (pkg-add-relative-name (car arguments) (cadr arguments) pkg))
    (:borrow (dolist (name (cdr arguments))
               (intern-local (intern (string name) (pkg-find-package (car arguments))) pkg)))
    (:forward (let ((other (pkg-find-package (car arguments))))
                (dolist (name (cdr arguments))
                  (merge-symbols (intern-local (string name) other) (list (intern-local (string name) pkg))))))
    (otherwise (ferror nil "~A is not an option of PACKAGE-DECLARE" option))))

;;; The current package

(defun pkg-goto (&optional (pkg pkg-user-package))
  "Makes a package the current one."
  (setq package (pkg-find-package pkg)))

(defmacro pkg-bind (pkg &body body)
  "Evaluates a body with another package current."
  `(let ((package (pkg-find-package ,pkg))) ,@body))

;;; Walking

(defun pkg-tree (pkg)
  "A package and all those under it. KEYWORD, and others that stand apart, count as under GLOBAL."
  (if (eq pkg pkg-global-package)
      (list-all-packages)
    (cons pkg (mapcan #'pkg-tree (reverse (pkg-subpackages pkg))))))

(defun mapatoms (function &optional (pkg package) (superiors-p t))
  "Calls a function on each symbol of a package and, unless told not to, of those above it."
  (do ((pkg (pkg-find-package pkg) (and superiors-p (pkg-super-package pkg))))
      ((null pkg))
    (mapc function (pkg-symbols pkg))))

(defun mapatoms-all (function &optional (pkg pkg-global-package))
  "Calls a function on each symbol of a package and of those under it; by default, on every symbol."
  (dolist (each (pkg-tree (pkg-find-package pkg)))
    (mapc function (pkg-symbols each))))

(defun describe-package (package-name)
  "Prints a package's place in the tree, its names for others and its number of symbols."
  (let ((pkg (pkg-find-package package-name)))
    (format t "~&Package ~A has ~D symbol~:P.~%" (pkg-name pkg) (length (pkg-symbols pkg)))
    (dolist (row `(("Superpackage" . ,(list-of-designators (pkg-super-package pkg)))
                   ("Subpackages" . ,(reverse (pkg-subpackages pkg)))
                   ("Uses" . ,(pkg-use-list pkg))
                   ("Reference names" . ,(remove "" (mapcar #'car (pkg-refname-alist pkg))))
                   ("Shadows" . ,(pkg-property pkg ':shadows))
                   ("Externs" . ,(pkg-property pkg ':externs))))
      (when (cdr row)
        (format t "  ~A:" (car row))
        (dolist (item (cdr row)) (format t " ~A" item))
        (terpri)))
    pkg))

;;; Moving a name up the tree

(defun pkg-has-name-p (pkg name)
  (multiple-value-bind (nil found) (intern-local-soft name pkg) found))

(defun globalize (symbol &optional (pkg pkg-global-package))
  "Puts a name in GLOBAL, or another package, and merges into it the symbols of that name further down."
  (let* ((pkg (pkg-find-package pkg))
         (name (string symbol))
         (holders (subset #'(lambda (each)
                              (and (neq each pkg-keyword-package)
                                   (or (eq each package) (not (member (pkg-name each) '("MACLISP" "COMMON-LISP"))))
                                   (pkg-has-name-p each name)))
                          (pkg-tree pkg)))
         (chosen (cond ((symbolp symbol) symbol)
                       ((memq pkg holders) (intern-local name pkg))
                       ((memq pkg-user-package holders) (intern-local name pkg-user-package))
                       (holders (intern-local name (car holders)))
                       (t (intern-local name pkg)))))
    (merge-symbols chosen (remq chosen (mapcar #'(lambda (each) (intern-local name each)) holders)))
    (dolist (each holders) (remob (intern-local name each) each))
    (setf (symbol-package chosen) pkg)
    (values (intern-local chosen pkg))))

(defun symbol-contents (symbol)
  "An alist of all that a symbol holds. The keys of its value and definition are strings, which no indicator is eq to."
  (nconc (and (boundp symbol) (list (cons "value" (symeval symbol))))
         (and (fboundp symbol) (list (cons "definition" (fsymeval symbol))))
         (do ((rest (plist symbol) (cddr rest))
              (properties nil (cons (cons (car rest) (cadr rest)) properties)))
             ((null rest) properties))))

(defun merge-symbols (chosen others)
  "Makes OTHERS share the cells of CHOSEN, which gets their contents. A conflict is found before anything changes."
  (let ((merged (symbol-contents chosen)))
    (dolist (other others)
      (dolist (item (symbol-contents other))
        (let ((known (assoc (car item) merged)))
          (cond ((null known) (push item merged))
                ((not (or (equal (cdr known) (cdr item)) (eq (car item) ':source-file-name)))
                 (ferror nil "The symbols named ~A cannot be merged: they differ in their ~A" chosen (car item)))))))
    (dolist (item merged)
      (cond ((equal (car item) "value") (or (boundp chosen) (set chosen (cdr item))))
            ((equal (car item) "definition") (fset chosen (cdr item)))
            (t (putprop chosen (cdr item) (car item)))))
    (dolist (other others) (%forward-symbol other chosen))))
