;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: later-lists -*-
;;; The later functions on sequences: lists, and arrays of one dimension up to their fill
;;; pointers. They work on the elements as a list, and build a result like their argument.

(si:public elt subseq copy-seq make-sequence concatenate fill replace reduce search mismatch merge notany notevery
           find find-if find-if-not position position-if position-if-not count count-if count-if-not
           remove-if remove-if-not delete-if delete-if-not remove-duplicates delete-duplicates
           substitute substitute-if substitute-if-not nsubstitute nsubstitute-if nsubstitute-if-not)

(defun sequence-list (sequence &optional (start 0) end)
  "The elements between two indices, as a list that may share structure with the sequence."
  (let ((list (if (vectorp sequence) (listarray sequence (array-active-length sequence)) sequence)))
    (when (or end (neq start 0))
      (unless (<= 0 start (or end (length list)) (length list))
        (ferror ':subscript-out-of-bounds "The range from ~D to ~D is out of bounds for ~S"
                start (or end (length list)) sequence))
      (setq list (nthcdr start (if end (firstn end list) list))))
    (endp list)
    list))

(defun sequence-like (model elements)
  (if (arrayp model) (fillarray (make-array (length elements) ':type (array-type model)) elements) elements))

(defun sequence-of-type (type elements)
  (let ((array-type (selectq (keyword-named (if (atom type) type (car type)))
                      ((:list :cons) nil)
                      ((:string :simple-string) (if (some elements #'(lambda (code) (> code #o377)))
                                                    'art-unicode-string
                                                  'art-string))
                      ((:bit-vector :simple-bit-vector) 'art-1b)
                      ((:vector :array :simple-array) (if (listp type) (array-type-for (cadr type)) 'art-q))
                      (:simple-vector 'art-q)
                      (otherwise (ferror ':wrong-type-argument "~S is not a type of sequence" type)))))
    (if array-type (fillarray (make-array (length elements) ':type array-type) elements) elements)))

(defun store-elements (sequence start elements)
  (if (arrayp sequence)
      (dolist (element elements) (aset element sequence start) (incf start))
    (do ((tail (nthcdr start sequence) (cdr tail)) (rest elements (cdr rest)))
        ((null rest))
      (rplaca tail (car rest))))
  sequence)

(defun list-cell (list index)
  (or (nthcdr index list) (ferror ':subscript-out-of-bounds "The index ~D is out of bounds for ~S" index list)))

(defun elt (sequence index)
  "An element of a sequence, counting from zero."
  (if (arrayp sequence) (aref sequence index) (car (list-cell sequence index))))

(defun set-elt (sequence index value)
  (if (arrayp sequence) (aset value sequence index) (rplaca (list-cell sequence index) value))
  value)

(defsetf elt set-elt)

(defun subseq (sequence start &optional end)
  "A copy of part of a sequence."
  (if (arrayp sequence) (substring sequence start end) (append (sequence-list sequence start end) nil)))

(defsetf subseq (sequence start &optional end) (new)
  `(progn (replace ,sequence ,new ':start1 ,start ':end1 ,end) ,new))

(defun copy-seq (sequence)
  "A copy of a sequence."
  (subseq sequence 0))

(defun make-sequence (type length &key (initial-element nil initial-p))
  "A new sequence of a type and a length."
  (let ((model (sequence-of-type type nil)))
    (if (and (arrayp model) (not initial-p))
        (make-array length ':type (array-type model))
      (sequence-of-type type (make-list length ':initial-value initial-element)))))

(defun concatenate (type &rest sequences)
  "A new sequence of a type, with the elements of all the others."
  (sequence-of-type type (mapcan #'(lambda (sequence) (append (sequence-list sequence) nil)) sequences)))

(defun fill (sequence item &key (start 0) end)
  "Stores an item in each element of a sequence, or of part of it."
  (store-elements sequence start (make-list (length (sequence-list sequence start end)) ':initial-value item)))

(defun replace (target source &key (start1 0) end1 (start2 0) end2)
  "Stores as many elements of one sequence as fit into another."
  (store-elements target start1
                  (mapcar #'(lambda (ignore element) element)
                          (sequence-list target start1 end1)
                          (sequence-list source start2 end2))))

(defun reduce (function sequence &key from-end (start 0) end key (initial-value nil initial-p))
  "Combines the elements of a sequence with a function of two arguments."
  (let ((elements (sequence-list sequence start end)))
    (if key (setq elements (mapcar key elements)))
    (if from-end (setq elements (reverse elements)))
    (let ((result (cond (initial-p initial-value) (elements (pop elements)) (t (funcall function)))))
      (dolist (element elements result)
        (setq result (if from-end (funcall function element result) (funcall function result element)))))))

(defun first-result (function sequences wanted-p)
  "Calls a function on the elements of some sequences until its value is true, or with WANTED-P nil is false."
  (do ((tails (mapcar #'sequence-list sequences) (mapcar #'cdr tails)))
      ((memq nil tails) nil)
    (let ((result (apply function (mapcar #'car tails))))
      (if (eq (null result) (null wanted-p)) (return (or result t))))))

(defun notany (predicate sequence &rest more)
  "True if a predicate holds of no elements of some sequences."
  (not (first-result predicate (cons sequence more) t)))

(defun notevery (predicate sequence &rest more)
  "True if a predicate fails of some elements of some sequences."
  (first-result predicate (cons sequence more) nil))

;;; Finding

(defun matching-indices (matcher sequence start end from-end count)
  "The indices of at most COUNT elements that match, in the order in which they are found."
  (let* ((elements (sequence-list sequence start end))
         (index (if from-end (+ start (length elements) -1) start))
         (left (or count most-positive-fixnum))
         (found nil))
    (dolist (element (if from-end (reverse elements) elements))
      (cond ((<= left 0) (return nil))
            ((funcall matcher element) (push index found) (decf left)))
      (incf index (if from-end -1 1)))
    (nreverse found)))

(define-matching (position position-if position-if-not) (* sequence) (from-end (start 0) end)
  "The index of the first element of a sequence that ~A."
  (car (matching-indices matcher sequence start end from-end 1)))

(define-matching (find find-if find-if-not) (* sequence) (from-end (start 0) end)
  "The first element of a sequence that ~A."
  (let ((indices (matching-indices matcher sequence start end from-end 1)))
    (and indices (elt sequence (car indices)))))

(define-matching (count count-if count-if-not) (* sequence) (from-end (start 0) end)
  "Counts each element of a sequence that ~A."
  (length (matching-indices matcher sequence start end from-end nil)))

(defun edit-matches (replacement matcher sequence start end from-end count)
  "A list of the elements, with those of the list REPLACEMENT for each that matches."
  (let ((indices (matching-indices matcher sequence start end from-end count)) (index -1))
    (if from-end (setq indices (nreverse indices)))
    (mapcan #'(lambda (element)
                (cond ((eq (incf index) (car indices)) (pop indices) (append replacement nil))
                      (t (ncons element))))
            (sequence-list sequence))))

(define-matching (remove-with-options remove-if remove-if-not) (* sequence) (from-end (start 0) end count)
  "A copy of a sequence without each element that ~A."
  (sequence-like sequence (edit-matches nil matcher sequence start end from-end count)))

(defun keep-elements (sequence elements)
  "Makes a list, or an array with a fill pointer, hold just some elements."
  (cond ((and (listp sequence) elements)
         (rplacd (nthcdr (1- (length elements)) (store-elements sequence 0 elements)) nil)
         sequence)
        ((and (arrayp sequence) (array-has-fill-pointer-p sequence))
         (setf (fill-pointer sequence) (length elements))
         (store-elements sequence 0 elements))
        (t (sequence-like sequence elements))))

(define-matching (delete-with-options delete-if delete-if-not) (* sequence) (from-end (start 0) end count)
  "Takes from a sequence each element that ~A, and returns what is left."
  (keep-elements sequence (edit-matches nil matcher sequence start end from-end count)))

(define-matching (substitute substitute-if substitute-if-not) (new * sequence) (from-end (start 0) end count)
  "A copy of a sequence with something new for each element that ~A."
  (sequence-like sequence (edit-matches (list new) matcher sequence start end from-end count)))

(define-matching (nsubstitute nsubstitute-if nsubstitute-if-not) (new * sequence) (from-end (start 0) end count)
  "Stores something new over each element of a sequence that ~A."
  (store-elements sequence 0 (edit-matches (list new) matcher sequence start end from-end count)))

(defun remove-duplicates (sequence &key test test-not key from-end (start 0) end)
  "A copy of a sequence with only the last of any elements that match, or with :FROM-END the first."
  (let ((elements (sequence-list sequence start end)) (kept nil))
    (dolist (element (if from-end elements (reverse elements)))
      (unless (some kept (item-matcher (keyed key element) test test-not key)) (push element kept)))
    (sequence-like sequence
                   (append (sequence-list sequence 0 start)
                           (if from-end (nreverse kept) kept)
                           (and end (sequence-list sequence end))))))

(define-synonyms (delete-duplicates remove-duplicates))

;;; Two sequences

(defun common-prefix-length (first second test test-not key)
  (do ((count 0 (1+ count)) (first first (cdr first)) (second second (cdr second)))
      ((not (and first second (funcall (item-matcher (keyed key (car first)) test test-not key) (car second))))
       count)))

(defun mismatch (first second &key test test-not key from-end (start1 0) end1 (start2 0) end2)
  "The index in the first sequence at which two differ, or nil."
  (let* ((a (sequence-list first start1 end1))
         (b (sequence-list second start2 end2))
         (same (common-prefix-length (if from-end (reverse a) a) (if from-end (reverse b) b) test test-not key)))
    (cond ((= same (length a) (length b)) nil)
          (from-end (- (+ start1 (length a)) same))
          (t (+ start1 same)))))

(defun search (pattern sequence &key test test-not key from-end (start1 0) end1 (start2 0) end2)
  "The index at which one sequence first occurs in another, or nil."
  (let* ((part (sequence-list pattern start1 end1)) (size (length part)) (found nil))
    (do ((tail (sequence-list sequence start2 end2) (cdr tail)) (index start2 (1+ index)))
        (nil)
      (if (= (common-prefix-length part tail test test-not key) size) (setq found index))
      (if (or (null tail) (and found (not from-end))) (return found)))))

(defun sort-with-options (sequence predicate &key key)
  "Sorts a list or an array by a key of each element, keeping equal ones in their order."
  (sort sequence (if key #'(lambda (a b) (funcall predicate (funcall key a) (funcall key b))) predicate)))

(defun merge (type first second predicate &key key)
  "A sorted sequence of a type, with the elements of two sorted ones."
  (sequence-of-type type (sort-with-options (concatenate 'list first second) predicate ':key key)))
