;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: later-symbols -*-
;;; The later functions on lists, sets and trees. Where they compare, they take the options
;;; :TEST, which defaults to EQL, :TEST-NOT and :KEY.

(si:public rest eighth ninth tenth copy-list copy-tree copy-alist mapl car-safe cdr-safe cadr-safe cddr-safe
           nth-safe nthcdr-safe endp list-length acons revappend get-properties member-if member-if-not assoc-if
           assoc-if-not rassoc-if rassoc-if-not adjoin union nunion intersection nintersection set-difference
           nset-difference set-exclusive-or subsetp tree-equal equalp subst-if)

(define-synonyms (rest rest1) (copy-list copylist) (copy-tree copytree) (copy-alist copyalist))

(defun mapl (function &rest lists)
  "Calls a function on the tails of some lists, and returns the first list."
  (lexpr-funcall #'map function lists))

(defsubst eighth (list) "The eighth element of a list." (nth 7 list))
(defsubst ninth (list) "The ninth element of a list." (nth 8 list))
(defsubst tenth (list) "The tenth element of a list." (nth 9 list))

(defsubst car-safe (object) "The car of a cons, and nil for anything else." (and (listp object) (car object)))
(defsubst cdr-safe (object) "The cdr of a cons, and nil for anything else." (and (listp object) (cdr object)))
(defun cadr-safe (object) "Like CADR, but nil if it meets an atom." (car-safe (cdr-safe object)))
(defun cddr-safe (object) "Like CDDR, but nil if it meets an atom." (cdr-safe (cdr-safe object)))

(defun nthcdr-safe (n object)
  "Like NTHCDR, but nil if it meets an atom."
  (dotimes (ignored n object) (or (setq object (cdr-safe object)) (return nil))))

(defun nth-safe (n object)
  "Like NTH, but nil if it meets an atom."
  (car-safe (nthcdr-safe n object)))

(defun endp (list)
  "True of nil, false of a cons, and an error for anything else."
  (and (atom list) (or (null list) (ferror ':wrong-type-argument "~S is not a list" list))))

(defun list-length (list)
  "The length of a list, or nil if it is circular."
  (do ((count 0 (+ count 2)) (fast list (cddr fast)) (slow list (cdr slow)))
      ((endp fast) count)
    (cond ((endp (cdr fast)) (return (1+ count)))
          ((and (eq fast slow) (plusp count)) (return nil)))))

(defsubst acons (key value alist)
  "An alist with a new pair in front."
  (cons (cons key value) alist))

(defun revappend (list tail)
  "A reversed copy of a list, followed by a tail."
  (dolist (element list tail) (push element tail)))

(defun get-properties (plist indicators)
  "The first of some indicators in a property list, its value, and the tail that starts with it."
  (let ((tail (getl (cons nil plist) indicators)))
    (values (car tail) (cadr tail) tail)))

;;; Matchers: each function below takes one, a predicate on an element.

(defsubst keyed (key element)
  (if key (funcall key element) element))

(defun item-matcher (item test test-not key)
  (cond (test-not #'(lambda (element) (not (funcall test-not item (keyed key element)))))
        (test #'(lambda (element) (funcall test item (keyed key element))))
        (t #'(lambda (element) (eql item (keyed key element))))))

(defmacro define-matching (names (&rest parameters) (&rest options) documentation &body body)
  "Defines the functions that find an item, a predicate's truth and its falsehood. In BODY, MATCHER does the finding.
In PARAMETERS, * stands where the item or the predicate comes. A name may be nil."
  `(progn
     ,@(mapcan #'(lambda (name sought tests matcher what)
                   (and name
                        `((defun ,name (,@(subst sought '* parameters) &key ,@tests key ,@options)
                            ,(format nil documentation what)
                            (let ((matcher ,matcher)) ,@body)))))
               names
               '(item predicate predicate)
               '((test test-not) nil nil)
               '((item-matcher item test test-not key)
                 #'(lambda (element) (funcall predicate (keyed key element)))
                 #'(lambda (element) (not (funcall predicate (keyed key element)))))
               '("matches an item" "satisfies a predicate" "does not satisfy a predicate"))))

(define-matching (member-with-options member-if member-if-not) (* list) ()
  "The first tail of a list whose car ~A."
  (some list matcher))

(define-matching (assoc-with-options assoc-if assoc-if-not) (* alist) ()
  "The first pair of an alist whose car ~A."
  (car (some alist #'(lambda (pair) (and pair (funcall matcher (car pair)))))))

(define-matching (rassoc-with-options rassoc-if rassoc-if-not) (* alist) ()
  "The first pair of an alist whose cdr ~A."
  (car (some alist #'(lambda (pair) (and pair (funcall matcher (cdr pair)))))))

(defun subst-matching (new matcher tree)
  (cond ((funcall matcher tree) new)
        ((atom tree) tree)
        (t (cons (subst-matching new matcher (car tree)) (subst-matching new matcher (cdr tree))))))

(define-matching (subst-with-options subst-if) (new * tree) ()
  "A copy of a tree with something new for each part that ~A."
  (subst-matching new matcher tree))

;;; Sets

(defun membership (list &key test test-not key)
  "A predicate that is true of an element that has a match in a list."
  #'(lambda (element) (some list (item-matcher (keyed key element) test test-not key))))

(defun adjoin (item list &rest options)
  "A list with an item in front, unless it has the item already."
  (if (if options (funcall (lexpr-funcall #'membership list options) item) (mem #'eql item list))
      list
    (cons item list)))

(defun split-set-arguments (arguments)
  "Zetalisp's UNION takes any number of lists, and Common Lisp's takes options. These take both."
  (let ((options (some arguments #'keywordp)))
    (values (ldiff arguments options) options)))

(defun union (&rest lists-and-options)
  "A list of the elements that are in any of some lists."
  (multiple-value-bind (lists options) (split-set-arguments lists-and-options)
    (let ((result (copylist (car lists))))
      (dolist (list (cdr lists) result)
        (setq result (nconc result (lexpr-funcall #'set-difference list result options)))))))

(defun intersection (&rest lists-and-options)
  "A list of the elements that are in all of some lists."
  (multiple-value-bind (lists options) (split-set-arguments lists-and-options)
    (let ((result (car lists)))
      (dolist (list (cdr lists) result)
        (setq result (subset (lexpr-funcall #'membership list options) result))))))

(defun set-difference (list others &rest options)
  "A list of the elements of one list that are not in another."
  (subset-not (lexpr-funcall #'membership others options) list))

(defun set-exclusive-or (first second &rest options)
  "A list of the elements that are in just one of two lists."
  (nconc (lexpr-funcall #'set-difference first second options) (lexpr-funcall #'set-difference second first options)))

(defun subsetp (list others &rest options)
  "True if each element of one list is in another."
  (every list (lexpr-funcall #'membership others options)))

(define-synonyms (nunion union) (nintersection intersection) (nset-difference set-difference))

;;; Equality

(defun trees-match-p (a b predicate)
  (do ((a a (cdr a)) (b b (cdr b)))
      ((or (atom a) (atom b)) (and (atom a) (atom b) (funcall predicate a b) t))
    (unless (trees-match-p (car a) (car b) predicate) (return nil))))

(defun tree-equal (a b &key (test #'eql) test-not)
  "True if two trees have the same shape, and leaves that match."
  (trees-match-p a b (if test-not #'(lambda (x y) (not (funcall test-not x y))) test)))

(defun atoms-equalp (a b)
  (cond ((eq a b))
        ((and (numberp a) (numberp b)) (= a b))
        ((and (stringp a) (stringp b)) (let ((alphabetic-case-affects-string-comparison nil)) (string-equal a b)))
        ((and (vectorp a) (vectorp b)) (equalp (sequence-list a) (sequence-list b)))
        ((and (arrayp a) (arrayp b))
         (and (equal (array-dimensions a) (array-dimensions b)) (equalp (listarray a) (listarray b))))))

(defun equalp (a b)
  "Like EQUAL, but compares numbers by value and arrays by their elements, and ignores case."
  (trees-match-p a b #'atoms-equalp))
